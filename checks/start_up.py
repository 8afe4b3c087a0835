"""Start-up of ./uncouple against a bare JVM and a bare JSBML read: the best of several new processes.

Run from the project's root, on a quiet machine.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

MODEL = "test-models/two-stage.xml"
JAR = "target/launcher/uncouple.jar"
ROUNDS = 10
BARE_READ = """public class Read {
  public static void main(String[] args) throws Exception {
    org.sbml.jsbml.SBMLReader.read(new java.io.File(args[0]));
  }
}
"""


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


def holds(what: str, ours: list[str], yardstick: str, theirs: list[str], limit: float) -> bool:
    # Taking turns lets both see the same load on the machine.
    pairs = [(seconds(ours), seconds(theirs)) for _ in range(ROUNDS)]
    best, base = (min(times) for times in zip(*pairs, strict=True))
    verdict = "ok  " if best <= limit * base else "FAIL"
    print(f"{verdict} {what}: {best:.3f} s, {best / base:.1f} times {yardstick} (at most {limit})")
    return best <= limit * base


def main() -> None:
    subprocess.run(["./uncouple", "--version"], check=True)
    if not Path(JAR).with_suffix(".jsa").exists():
        print("note: the launcher could not make its class-data archive, so it starts more slowly")
    with tempfile.TemporaryDirectory() as tmp:
        Path(tmp, "Read.java").write_text(BARE_READ)
        subprocess.run(["javac", "-proc:none", "-cp", JAR, f"{tmp}/Read.java"], check=True)
        read = ["java", "-cp", tmp + os.pathsep + JAR, "Read", MODEL]
        run = ["./uncouple", "simulate", MODEL, "--env", "M", "--time", "10", "--paths", "100"]
        results = [
            holds("--help", ["./uncouple", "--help"], "java -version", ["java", "-version"], 5),
            holds("100 paths", [*run, "--out", f"{tmp}/results"], "a JSBML read", read, 3),
        ]
    sys.exit(not all(results))


if __name__ == "__main__":
    main()

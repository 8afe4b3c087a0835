"""What the command line promises: short errors, equal seeds giving equal files, flat memory, whole results.

Run from the project's root, on Unix.
"""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from common import UNCOUPLE, call, require, rows, uncouple

TWO_STAGE = "test-models/two-stage.xml"
THREE_STAGE = "test-models/three-stage.xml"
THREE_STAGE_RUN = ["--time", "50000", "--paths", "2000", "--seed", "7"]


def files(folder: Path, pattern: str = "*.csv") -> dict[str, bytes]:
    found = {file.name: file.read_bytes() for file in folder.glob(pattern) if file.is_file()}
    require(bool(found), f"no {pattern} in {folder}")
    return found


def wrong_calls_are_short(tmp: Path) -> None:
    (tmp / "letter.xml").write_text("Dear colleague,\n")
    causes: list[tuple[list[str | Path], str]] = [
        ([tmp / "absent.xml"], "no such file"),
        ([tmp / "letter.xml"], "letter.xml"),
        ([THREE_STAGE, "--env", "A,Bb"], "Did you mean 'B'?"),
        ([THREE_STAGE, "--env", "A,B,C"], "target is empty"),
        ([THREE_STAGE, "--time", "-5"], "--time must be a positive"),
    ]
    for words, cause in causes:
        run = call("simulate", *words, "--out", tmp / "out")
        require(run.returncode == 2, f"{words}: status {run.returncode}")
        require(cause in run.stderr and len(run.stderr.splitlines()) <= 2, f"{words}: {run.stderr}")
        require(not run.stdout and os.listdir(tmp) == ["letter.xml"], f"{words} left output")


def threads_change_nothing(tmp: Path) -> None:
    for method in ("marginal", "joint"):
        for threads in ("1", "2"):
            flags = ["--env", "A,B", "--method", method, "--threads", threads, "--trajectories", "3"]
            uncouple("simulate", THREE_STAGE, *THREE_STAGE_RUN, *flags, "--out", tmp / threads)
        require(files(tmp / "1") == files(tmp / "2"), f"{method} differs between 1 and 2 threads")


def steps_change_no_path(tmp: Path) -> None:
    for method in ("marginal", "joint"):
        final = []
        for steps in ("10", "1000"):
            flags = ["--env", "A,B", "--method", method, "--steps", steps]
            uncouple("simulate", THREE_STAGE, *THREE_STAGE_RUN, *flags, "--out", tmp)
            final.append([row for row in rows(tmp / "distribution.csv") if row["time"] == "50000"])
        require(bool(final[0]) and final[0] == final[1], f"{method} differs between 10 and 1,000 steps")


def a_reduced_file_is_enough(tmp: Path) -> None:
    original = tmp / "original.xml"
    original.write_bytes(Path(THREE_STAGE).read_bytes())
    uncouple("simulate", original, "--env", "A,B", *THREE_STAGE_RUN, "--out", tmp / "before")
    uncouple("reduce", original, "--env", "A,B", "-o", tmp / "reduced.xml")
    original.unlink()
    uncouple("simulate", tmp / "reduced.xml", *THREE_STAGE_RUN, "--out", tmp / "after")
    require(files(tmp / "before") == files(tmp / "after"), "the reduced file gives other numbers")


def two_million_paths_fit_in_128_mb(tmp: Path) -> None:
    uncouple("simulate", TWO_STAGE, "--env", "M", "--time", "10", "--paths", "2e6", "--out", tmp, heap="128m")
    require(json.loads((tmp / "run.json").read_bytes())["paths"] == 2_000_000, "fewer paths were run")


def a_killed_run_leaves_results_whole(tmp: Path) -> None:
    small = ["simulate", TWO_STAGE, "--env", "M", "--time", "10", "--seed", "1", "--out", str(tmp)]
    uncouple(*small)
    before = files(tmp, "*")
    for stop in (signal.SIGTERM, signal.SIGKILL):
        large = [UNCOUPLE, *small, "--steps", "5000", "--trajectories", "30"]
        with subprocess.Popen(large, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            while not any(tmp.glob(".uncouple-staging-*/new/distribution.csv")):
                require(process.poll() is None, "the run ended before it could be stopped")
                time.sleep(0.002)
            process.send_signal(stop)
        require(files(tmp, "*") == before, f"{stop.name} changed the results")
        require(stop == signal.SIGKILL or not any(tmp.glob(".*")), "SIGTERM left files behind")
    uncouple(*small)
    require(not any(tmp.glob(".*")), "the next run did not tidy up")


CHECKS: list[Callable[[Path], None]] = [
    wrong_calls_are_short,
    threads_change_nothing,
    steps_change_no_path,
    a_reduced_file_is_enough,
    two_million_paths_fit_in_128_mb,
    a_killed_run_leaves_results_whole,
]


def main() -> None:
    uncouple("--version")
    failed = False
    for check in CHECKS:
        if sys.argv[1:] and check.__name__ not in sys.argv[1:]:
            continue
        with tempfile.TemporaryDirectory() as tmp:
            try:
                check(Path(tmp))
                print(f"ok   {check.__name__}", flush=True)
            except AssertionError as failure:
                failed = True
                print(f"FAIL {check.__name__}: {failure}", flush=True)
    sys.exit(failed)


if __name__ == "__main__":
    main()

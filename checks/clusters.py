"""Shards and Spark give the CSV files of one plain run, also when an executor is killed.

Run from the project's root, on Linux. It starts a Spark master and two workers on the loopback
address, from the libraries that `./uncouple simulate --spark` fetches, or from SPARK_HOME if set.
"""

import contextlib
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from common import UNCOUPLE, children, eventually, require, uncouple

BUILD = Path("target/spark").resolve()
MODEL = "test-models/three-stage.xml"
RUN = ["simulate", MODEL, "--env", "A,B", "--time", "50000", "--seed", "7"]
# The run of the Slurm example.
MARGINAL = [*RUN, "--paths", "10000"]
# Slow enough that an executor is still busy when it is killed.
JOINT = [*RUN, "--paths", "20001", "--method", "joint", "--trajectories", "2"]
LOOPBACK = "127.0.0.1"
PATIENCE_SECONDS = 300
SPARK_SETTINGS = f"""
spark.master.rest.enabled false
spark.ui.enabled false
spark.driver.host {LOOPBACK}
spark.cores.max 2
spark.default.parallelism 48
spark.scheduler.minRegisteredResourcesRatio 1
spark.scheduler.maxRegisteredResourcesWaitingTime {PATIENCE_SECONDS}s
"""
LOG_SETTINGS = """
rootLogger.level = info
rootLogger.appenderRef.stderr.ref = stderr
appender.stderr.type = Console
appender.stderr.name = stderr
appender.stderr.target = SYSTEM_ERR
"""


def expect_same(what: str, plain: Path, other: Path) -> None:
    def content(folder: Path) -> dict[str, object]:
        record = json.loads((folder / "run.json").read_text())
        facts = {key: record[key] for key in ("events", "paths", "exact", "filters", "warnings")}
        return facts | {file.name: file.read_bytes() for file in folder.glob("*.csv")}

    expected, found = content(plain), content(other)
    different = [key for key in expected | found if expected.get(key) != found.get(key)]
    if different or "summary.csv" not in expected:
        sys.exit(f"{what}: differs from the plain run in {different}")
    print(f"{what}: identical to the plain run")


def wait_for(what: str, condition: Callable[[], object]) -> None:
    require(eventually(condition, PATIENCE_SECONDS), f"gave up waiting for {what}")


@contextlib.contextmanager
def spark_class(name: str, arguments: list[str], log: Path) -> Iterator[subprocess.Popen[bytes]]:
    """One of Spark's programs, in a process group of its own that ends with the block."""
    home = Path(os.environ.get("SPARK_HOME", BUILD))
    environment = os.environ | {
        "SPARK_HOME": str(home),
        "SPARK_SCALA_VERSION": "2.13",
        "SPARK_LOCAL_DIRS": str(log.parent),
        "SPARK_CONF_DIR": str(log.parent),
        "SPARK_DAEMON_JAVA_OPTS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
    }
    # What bin/spark-class does: Spark's launcher prints the command, with the JVM options it needs.
    launcher = ["java", "-cp", f"{home}/jars/*", "org.apache.spark.launcher.Main"]
    printed = subprocess.check_output(
        [*launcher, f"org.apache.spark.deploy.{name}", *arguments], env=environment
    )
    command = printed.split(b"\0\n")[-1].split(b"\0")[:-1]
    with log.open("wb") as out:
        process = subprocess.Popen(command, env=environment, stdout=out, stderr=out, start_new_session=True)
    try:
        yield process
    finally:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def check_slurm_example(scratch: Path, plain: Path) -> None:
    """Starts the script of the docs with the variables that Slurm gives each task of an array."""
    script = re.findall(r"(?s)```sh\n(#!/bin/sh\n#SBATCH.*?)```", Path("docs/clusters.md").read_text())[0]
    tasks = int(re.findall(r"--array=1-(\d+)", script)[0])
    shutil.copy(MODEL, scratch / "model.xml")
    (scratch / "uncouple").symlink_to(Path(UNCOUPLE).resolve())
    for task in range(1, tasks + 1):
        slurm = {"SLURM_ARRAY_TASK_ID": str(task), "SLURM_CPUS_PER_TASK": str(task)}
        environment = os.environ | slurm | {"PATH": f"{scratch}:{os.environ['PATH']}"}
        subprocess.run(
            ["sh", "-c", script], cwd=scratch, env=environment, check=True, timeout=PATIENCE_SECONDS
        )
    (scratch / "model.xml").unlink()
    uncouple("merge", scratch / "shards", "--out", scratch / "merged")
    expect_same(f"the Slurm example's {tasks} shards", plain, scratch / "merged")


def check_standalone_cluster(scratch: Path, plain: Path) -> None:
    with socket.create_server((LOOPBACK, 0)) as probe:
        port = probe.getsockname()[1]
    master = f"spark://{LOOPBACK}:{port}"
    local = ["--host", LOOPBACK, "--webui-port", "0"]
    (scratch / "spark-defaults.conf").write_text(SPARK_SETTINGS)
    (scratch / "log4j2.properties").write_text(LOG_SETTINGS)
    jar = shutil.copy(BUILD / "uncouple.jar", scratch)
    log = scratch / "driver.log"
    with contextlib.ExitStack() as stack:
        stack.enter_context(spark_class("master.Master", [*local, "--port", str(port)], scratch / "m.log"))
        wait_for("the master", lambda: "ALIVE" in (scratch / "m.log").read_text())
        workers = []
        for name in ("a", "b"):
            arguments = [*local, "--cores", "1", "--work-dir", str(scratch / name), master]
            workers.append(
                stack.enter_context(spark_class("worker.Worker", arguments, scratch / f"{name}.log"))
            )
        submit = ["--master", master, "--class", "org.uncouple.cli.Main", str(jar)]
        submit += [*JOINT, "--spark", "submit", "--out", str(scratch / "cluster")]
        driver = stack.enter_context(spark_class("SparkSubmit", submit, log))

        def both_have_delivered() -> bool:
            return len(set(re.findall(r"Finished task .*\(executor (\d+)\)", log.read_text()))) >= 2

        wait_for("two executors", lambda: both_have_delivered() or driver.poll() is not None)
        for executor in children(workers[0].pid):
            os.kill(executor, signal.SIGKILL)
        status = driver.wait(PATIENCE_SECONDS)
    # Spark's words for the loss depend on whether the task had begun, so look for its second attempt.
    repeated = re.search(r"Starting task \d+\.1 ", log.read_text())
    if status != 0 or not both_have_delivered() or not repeated:
        sys.exit(f"{log.read_text()[-5000:]}\nstatus {status}; wanted 0, two executors and a repeated task")
    expect_same("spark-submit, two executors, one killed midway", plain, scratch / "cluster")


def main() -> None:
    os.environ["SPARK_LOCAL_IP"] = LOOPBACK
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        uncouple(*MARGINAL, "--out", scratch / "marginal")
        check_slurm_example(scratch, scratch / "marginal")

        uncouple(*MARGINAL, "--spark", "local[2]", "--out", scratch / "local")
        expect_same("--spark local[2]", scratch / "marginal", scratch / "local")

        uncouple(*JOINT, "--out", scratch / "joint")
        check_standalone_cluster(scratch, scratch / "joint")


if __name__ == "__main__":
    main()

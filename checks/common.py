"""What the checks share: calling the program, verdicts, and reading results. It is no check itself."""

import collections
import contextlib
import csv
import http.server
import itertools
import json
import math
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

UNCOUPLE = os.environ.get("UNCOUPLE", "./uncouple")
SHARED = Path("../shared")
FALSE_ALARM = 1e-5
PATIENCE_SECONDS = 600
Row = dict[str, str]


def call(*words: object, heap: str = "") -> subprocess.CompletedProcess[str]:
    environment = dict(os.environ)
    if heap:
        environment["JAVA_OPTS"] = f"{environment.get('JAVA_OPTS', '')} -Xmx{heap}"
    command = [UNCOUPLE, *map(str, words)]
    return subprocess.run(command, capture_output=True, text=True, env=environment, timeout=PATIENCE_SECONDS)


def uncouple(*words: object, heap: str = "") -> str:
    """The standard output of a call that must succeed."""
    run = call(*words, heap=heap)
    require(run.returncode == 0, f"{words}: status {run.returncode}: {run.stderr}")
    return run.stdout


def require(holds: object, otherwise: str) -> None:
    if not holds:
        raise AssertionError(otherwise)


def confirm(holds: object, claim: str) -> None:
    """Prints the verdict on a claim, and ends the check if it is false."""
    if not holds:
        sys.exit(f"FAIL {claim}")
    print(f"ok   {claim}", flush=True)


def eventually(condition: Callable[[], object], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.05)
    return True


def text_if_there(file: Path) -> str:
    try:
        return file.read_text()
    except OSError:
        return ""


def children(pid: int) -> list[int]:
    """Of a process on Linux."""
    files = Path(f"/proc/{pid}/task").glob("*/children")
    return [int(child) for file in files for child in text_if_there(file).split()]


class QuietHandler(http.server.BaseHTTPRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        pass


@contextlib.contextmanager
def serving(handler: type[QuietHandler]) -> Iterator[str]:
    """The address of a mock service on the loopback interface."""
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def rows(file: Path) -> list[Row]:
    with file.open(newline="", encoding="utf-8") as text:
        return list(csv.DictReader(text))


def read_case(folder: str) -> tuple[Path, dict[str, Any]]:
    """The model of a shared case, and its description."""
    case = json.loads((SHARED / folder / "case.json").read_bytes())
    return Path(os.path.normpath(SHARED / folder / case.get("model", "model.xml"))), case


def law(table: Iterable[Row]) -> dict[int, float]:
    return {int(row["count"]): float(row["probability"]) for row in table}


def distance(one: Mapping[int, float], other: Mapping[int, float]) -> float:
    """Kolmogorov's."""
    gaps = (one.get(count, 0) - other.get(count, 0) for count in sorted({*one, *other}))
    return max(map(abs, itertools.accumulate(gaps)))


def sample_distance(counts: collections.Counter[int], exact_file: Path) -> float:
    paths = counts.total()
    return distance({count: seen / paths for count, seen in counts.items()}, law(rows(exact_file)))


def sampling_floor(paths: int) -> float:
    """The distance that sampling alone exceeds with chance FALSE_ALARM (Dvoretzky, Kiefer, Wolfowitz)."""
    return math.sqrt(math.log(2 / FALSE_ALARM) / (2 * paths))

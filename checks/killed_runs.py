"""A batch or a download that is killed while it writes leaves earlier results and the cache whole.

Run from the project's root, on Linux. Downloads come from a mock on the loopback address.
command_line.py does the same to simulate.
"""

import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path

from common import UNCOUPLE, QuietHandler, children, confirm, serving, text_if_there, uncouple

MODEL = Path("test-models/three-stage.xml")


def kill_when(moment: Callable[[], bool], *arguments: object) -> list[int]:
    """Sends SIGKILL at the moment, and returns the children that the process had."""
    with subprocess.Popen([UNCOUPLE, *map(str, arguments)]) as process:
        while not moment():
            if process.poll() is not None:
                sys.exit(f"{arguments[0]} ended before it could be killed")
            time.sleep(0.001)
        workers = children(process.pid)
        process.kill()
    return workers


def visible(folder: Path) -> dict[str, bytes]:
    return {file.name: file.read_bytes() for file in folder.iterdir() if not file.name.startswith(".")}


def check_batch(scratch: Path) -> None:
    models, out = scratch / "models", scratch / "reduced"
    models.mkdir()
    reduce = ["reduce", models, "--env", "A,B", "--out", out]
    shutil.copy(MODEL, models / "0.xml")
    uncouple(*reduce)
    before = visible(out)
    for number in range(1, 200):
        shutil.copy(MODEL, models / f"{number}.xml")
    workers = kill_when(lambda: len(os.listdir(out)) > 20, *reduce)
    after = visible(out)
    confirm(after.pop("index.csv") == before["index.csv"], "a killed batch leaves the earlier index")
    confirm(set(after.values()) == {before["0-reduced.xml"]}, "each model that it wrote is whole")
    confirm(
        f"Skipped {len(after)} " in uncouple(*reduce) and len(visible(out)) == 201,
        "a rerun does only the rest",
    )
    alive = [pid for pid in workers if text_if_there(Path(f"/proc/{pid}/cmdline"))]
    confirm(bool(workers) and not alive, "its workers have ended")


class Service(QuietHandler):
    """Sends `model`; with `stall`, only its first half."""

    model = b""
    stall = False
    stalled = threading.Event()

    def do_GET(self) -> None:
        is_listing = "/files/" in self.path
        body = b'{"main": [{"name": "m.xml"}]}' if is_listing else self.model
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        if self.stall and not is_listing:
            self.wfile.write(body[: len(body) // 2])
            self.stalled.set()
            with contextlib.suppress(ConnectionResetError):
                self.rfile.read(1)
        else:
            self.wfile.write(body)


def check_cache(cache: Path) -> None:
    with serving(Service) as address:
        os.environ["UNCOUPLE_BIOMODELS_URL"] = address
        os.environ["UNCOUPLE_CACHE"] = str(cache)
        os.environ.update(no_proxy="127.0.0.1", UNCOUPLE_OFFLINE="0")
        Service.model = old = MODEL.read_bytes()
        cached = Path(uncouple("fetch", "BIOMD0000000012").strip())
        refresh = ["fetch", "BIOMD0000000012", "--refresh"]

        # Large, so that writing it takes long enough to be interrupted.
        Service.model, Service.stall = old + b"\n" * 100_000_000, True
        kill_when(Service.stalled.is_set, *refresh)
        confirm(cached.read_bytes() == old, "a fetch killed while downloading leaves the cache")
        Service.stall = False
        kill_when(lambda: len(os.listdir(cached.parent)) > 1, *refresh)
        confirm(
            cached.read_bytes() in (old, Service.model), "a fetch killed while writing leaves a whole model"
        )
    os.environ["UNCOUPLE_OFFLINE"] = "1"
    confirm("C" in uncouple("inspect", "BIOMD0000000012", "--env", "A,B"), "the id then works offline")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        check_cache(Path(name) / "cache")
        check_batch(Path(name))


if __name__ == "__main__":
    main()

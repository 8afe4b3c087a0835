"""Drives the window with the mouse and the keyboard, and times how soon a cancelled run stops.

Needs Maven and xvfb-run. Leaves a picture of each tab and dialog in target/window.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

OUTPUT = Path("target/window")
MOST_SECONDS = 1.0


def main() -> None:
    shutil.rmtree(OUTPUT, ignore_errors=True)
    os.environ.pop("XDG_CURRENT_DESKTOP", None)
    display = ["xvfb-run", "-a", "-s", "-screen 0 1280x900x24"]
    if subprocess.run([*display, "mvn", "-B", "-q", "test", "-Dtest=WindowTest"]).returncode:
        sys.exit("FAILED: WindowTest")
    if not (OUTPUT / "cancel.csv").exists():
        sys.exit("FAILED: WindowTest was skipped")
    print("ok: from opening three-stage to a saved reduced model")
    for line in (OUTPUT / "cancel.csv").read_text().splitlines():
        run, seconds = line.split(",")
        claim = f"{run} stopped {float(seconds):.3f} s after Cancel"
        if float(seconds) > MOST_SECONDS:
            sys.exit(f"FAILED: {claim}")
        print(f"ok: {claim}")


if __name__ == "__main__":
    main()

"""docs/draw-figures draws a draft of every figure that docs/figures.md shows, with the paper's findings.

Run from the project's root, on Unix. It uses the checkout's own launcher.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

PANELS = {"figure-2.svg": "abcd", "figure-3.svg": "abc", "figure-4.svg": "abc", "overview.svg": ""}


def main() -> None:
    faults = []
    with tempfile.TemporaryDirectory() as tmp:
        folder = Path(tmp, "draft figures")
        out = subprocess.check_output(["docs/draw-figures", folder, "0.1"], encoding="utf-8")
        for name, panels in PANELS.items():
            text = "".join(ElementTree.parse(folder / name).getroot().itertext())
            faults += [f"{name} has no panel {panel}" for panel in panels if f"({panel})" not in text]
            if not Path("docs/images", name).is_file():
                faults.append(f"docs/images has no {name}")
    # 700 paths give a variance to 6%, and these differ by factors of about two.
    variance = {method: float(value) for method, value in re.findall(r"(\w+) \[.*variance ([\d.]+)", out)}
    if not 1.3 * variance["qss"] < variance["marginal"] < variance["constant"] / 1.3:
        faults.append(f"figure 2: the variances are {variance}")
    # At relative speed 0.1 each pair differs by over 0.1, and 1,000 paths move a distance by about 0.02.
    (row,) = re.findall(r"^  0\.1 (.*)$", out, re.MULTILINE)
    sna, qss, constant, matched = map(float, row.split())
    if not (matched < qss and sna < constant):
        faults.append(f"figure 4: the distances at speed 0.1 are {row}")
    print("\n".join(f"FAIL {fault}" for fault in faults) or "ok   figures")
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()

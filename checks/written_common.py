"""What written_sbml.py and copasi_exchange.py share. It is no check itself."""

import collections
import csv
import itertools
import json
import math
import os
import subprocess
from pathlib import Path

UNCOUPLE = os.environ.get("UNCOUPLE", "./uncouple")
SHARED = Path("../shared")
FALSE_ALARM = 1e-5


def uncouple(*words: str | Path) -> None:
    run = subprocess.run([UNCOUPLE, *words], capture_output=True, text=True, check=False)
    if run.returncode:
        raise RuntimeError(f"{words}: status {run.returncode}: {run.stderr}")


def read_case(folder: str) -> tuple[Path, dict]:
    """The model of a shared case, and its description."""
    case = json.loads((SHARED / folder / "case.json").read_bytes())
    return Path(os.path.normpath(SHARED / folder / case.get("model", "model.xml"))), case


def distance(counts: collections.Counter[int], exact_file: Path) -> float:
    """Kolmogorov's, between a sample and an exact distribution."""
    with exact_file.open(newline="") as text:
        exact = {int(row["count"]): float(row["probability"]) for row in csv.DictReader(text)}
    paths = counts.total()
    gaps = (counts[n] / paths - exact.get(n, 0) for n in sorted({*counts, *exact}))
    return max(map(abs, itertools.accumulate(gaps)))


def sampling_floor(paths: int) -> float:
    """The distance that sampling alone exceeds with chance FALSE_ALARM (Dvoretzky, Kiefer, Wolfowitz)."""
    return math.sqrt(math.log(2 / FALSE_ALARM) / (2 * paths))

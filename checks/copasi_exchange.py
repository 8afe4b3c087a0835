"""Our SBML through COPASI and back, and portable models run by COPASI.

Run from the project's root. Needs python-copasi and ../shared. COPASI's draws cannot be seeded, so each of
the two tests of a distribution fails by chance at most once in 100,000 runs.
"""

import collections
import itertools
import json
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import COPASI
from common import SHARED, read_case, sample_distance, sampling_floor, uncouple

OURS = "{urn:uncouple:sbml:1}"
ALLOWANCE = 0.01
PATHS = 3000

Verdicts = list[tuple[bool, str]]


def imported(file: Path) -> COPASI.CDataModel:
    model = COPASI.CRootContainer.addDatamodel()
    if not model.importSBML(str(file)):
        raise RuntimeError(f"COPASI cannot import {file}: {COPASI.CCopasiMessage.getAllMessageText()}")
    return model


def through_copasi(file: Path, level: int, version: int) -> Path:
    """Imports, saves, opens the saved file afresh, and exports."""
    saved, exported = file.with_suffix(".cps"), file.with_suffix(f".level{level}.xml")
    opened = COPASI.CRootContainer.addDatamodel()
    if not (
        imported(file).saveModel(str(saved), True)
        and opened.loadModel(str(saved))
        and opened.exportSBML(str(exported), True, level, version)
    ):
        raise RuntimeError(f"COPASI failed on {file}: {COPASI.CCopasiMessage.getAllMessageText()}")
    return exported


def simulated(model: Path, time: float, *flags: str) -> tuple[object, bytes]:
    """The split that a run found, and its distributions."""
    out = model.with_suffix(".out")
    run = ["--time", str(time), "--steps", "4", "--paths", "200", "--seed", "1", "--threads", "1"]
    uncouple("simulate", model, *flags, *run, "--out", out)
    record = json.loads((out / "run.json").read_bytes())
    return (record["environment"], record["fluctuations"]), (out / "distribution.csv").read_bytes()


def stored_results(file: Path) -> list[str]:
    """Each result, with the id of the element that holds it."""
    found = []
    for holder in ElementTree.parse(file).iter():
        for entry in holder.findall(f"{{*}}annotation/{OURS}uncouple/*"):
            if entry.tag in (OURS + "run", OURS + "table"):
                text = ElementTree.canonicalize(ElementTree.tostring(entry), strip_text=True)
                found.append(text if entry.tag == OURS + "run" else holder.attrib["id"] + text)
    return sorted(found)


def exchange(folder: str, time: float, levels: list[tuple[int, int]]) -> Verdicts:
    source, case = read_case(folder)
    verdicts = []
    with tempfile.TemporaryDirectory() as tmp:
        original = Path(tmp, "original.xml")
        original.write_bytes(source.read_bytes())
        expected = simulated(original, time, *case["args"])
        files = {"results": Path(tmp, "original.out/results.xml")}
        for command in ("annotate", "reduce"):
            files[command] = Path(tmp, f"{command}.xml")
            uncouple(command, original, *case["args"], "-o", files[command])
        original.unlink()
        for (kind, file), (level, version) in itertools.product(files.items(), levels):
            exported = through_copasi(file, level, version)
            what = f"{folder}, {kind}, exported as Level {level}"
            if kind == "results":
                # annotate writes again the split and the results that it has read.
                uncouple("annotate", exported, "-o", Path(tmp, "again.xml"))
                before, after = stored_results(file), stored_results(Path(tmp, "again.xml"))
                verdicts.append((len(before) > 2 and before == after, f"{what}: the same results"))
            same = simulated(exported, time) == expected
            verdicts.append((same, f"{what}: the same split and distribution"))
    return verdicts


def final_counts(file: Path, species: str, time: float) -> Iterator[int]:
    model = imported(file)
    task = model.getTask("Time-Course")
    task.setMethodType(COPASI.CTaskEnum.Method_deterministic)
    task.getProblem().setDuration(time)
    task.getProblem().setStepNumber(1)
    task.getProblem().setTimeSeriesRequested(False)
    metabolite = model.getModel().getMetabolite(species)
    for _ in range(PATHS):
        if not task.process(True):
            raise RuntimeError(f"COPASI cannot run {file}: {task.getProcessError()}")
        yield round(metabolite.getValue())


def portable(folder: str) -> Verdicts:
    source, case = read_case(folder)
    with tempfile.TemporaryDirectory() as tmp:
        uncouple("reduce", "--portable", source, *case["args"], "-o", Path(tmp, "portable.xml"))
        counts = collections.Counter(final_counts(Path(tmp, "portable.xml"), case["species"], case["time"]))
    found = sample_distance(counts, SHARED / folder / "exact.csv")
    limit = sampling_floor(PATHS) + ALLOWANCE
    return [(found <= limit, f"{folder}, portable: distance {found:.4f}, at most {limit:.4f}")]


def main() -> None:
    uncouple("--version")
    print("COPASI", COPASI.CVersion.VERSION.getVersion())
    failed = False
    with ProcessPoolExecutor(2) as pool:
        jobs = [
            pool.submit(portable, "cases/three-stage"),
            pool.submit(portable, "cases/two-stage"),
            pool.submit(exchange, "cases/three-stage", 20000, [(3, 1), (2, 4)]),
            pool.submit(exchange, "cases/cir", 2, [(2, 4)]),
            pool.submit(exchange, "published/elowitz2000", 2, [(3, 1)]),
        ]
        for job in jobs:
            for holds, what in job.result():
                print("ok  " if holds else "FAIL", what, flush=True)
                failed |= not holds
    sys.exit(failed)


if __name__ == "__main__":
    main()

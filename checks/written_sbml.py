"""The SBML that we write, judged by programs that know nothing of us.

libSBML finds no new error in it, it keeps the input's notes and annotations, and libRoadRunner's ODE solver
gets exact means from reduced models and runs a portable one. Run from the project's root.
Needs python-libsbml, libroadrunner and ../shared.
"""

import collections
import math
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import libsbml
import roadrunner
from common import SHARED, read_case, sample_distance, sampling_floor, uncouple
from sbml_errors import errors

PORTABLE_PATHS = 1000
OURS = "urn:uncouple:sbml:1"


@dataclass(frozen=True)
class Case:
    model: Path
    flags: list[str]
    commands: tuple[str, ...]
    # The species, the time and its exact mean then, where the network is linear.
    mean: tuple[str, float, float] | None = None


def shared_case(folder: str, *commands: str, linear: bool = False) -> Case:
    model, case = read_case(folder)
    return Case(
        model, case["args"], commands, (case["species"], case["time"], case["mean"]) if linear else None
    )


def cases() -> list[Case]:
    models = Path("test-models")
    return [
        shared_case("cases/three-stage", "annotate", "reduce", "portable", "simulate", linear=True),
        shared_case("cases/two-stage-nanomolar", "reduce", linear=True),
        shared_case("cases/cir", "annotate", "reduce", "portable", "noise", linear=True),
        shared_case("cases/export", "reduce", linear=True),
        shared_case("cases/pulse", "reduce", "portable", linear=True),
        shared_case("cases/large-ring", "reduce", linear=True),
        shared_case("cases/feedback", "reduce", "portable"),
        shared_case("published/elowitz2000", "annotate", "reduce", "portable", "simulate"),
        shared_case("published/proctor2012", "reduce", "portable"),
        shared_case("published/yi2003", "reduce"),
        Case(models / "level-1.xml", ["--auto"], ("annotate", "reduce")),
        Case(models / "submodels.xml", ["--auto"], ("annotate", "reduce")),
    ]


def write(case: Case, command: str, folder: Path) -> Path:
    if command in ("simulate", "noise"):
        file = folder / "results.xml"
        words = [command, "--time", "1", "--paths", "20", "--threads", "1", "--out", str(folder)]
    else:
        folder.mkdir()
        file = folder / "model.xml"
        words = [*(["reduce", "--portable"] if command == "portable" else [command]), "-o", str(file)]
    uncouple(*words, case.model, *case.flags)
    return file


def commentary(element: libsbml.SBase) -> set[str]:
    """The words of its notes, its MIRIAM resources, and the namespaces of its foreign annotations."""
    found = set(element.getNotesString().replace("<", " <").replace(">", "> ").split())
    found = {word for word in found if word.isalpha()}
    for term in map(element.getCVTerm, range(element.getNumCVTerms())):
        found.update(map(term.getResourceURI, range(term.getNumResources())))
    if element.isSetAnnotation():
        annotation = element.getAnnotation()
        found.update(annotation.getChild(i).getURI() for i in range(annotation.getNumChildren()))
    return found - {OURS}


def faults(case: Case, command: str, file: Path) -> Iterator[str]:
    before, after = libsbml.readSBMLFromFile(str(case.model)), libsbml.readSBMLFromFile(str(file))
    old_errors = errors(before)
    yield from (message for code, message in errors(after).items() if code not in old_errors)
    old, new = before.getModel(), after.getModel()
    pairs = [(old, new)]
    for element in [*old.getListOfSpecies(), *old.getListOfParameters(), *old.getListOfReactions()]:
        kept = new.getElementBySId(element.getId())
        if kept is not None:
            pairs.append((element, kept))
        elif command not in ("reduce", "portable"):
            yield f"{element.getId()} is gone"
    for element, kept in pairs:
        if lost := commentary(element) - commentary(kept):
            yield f"{element.getId()} lost {sorted(lost)[:3]}"
    if command == "reduce" and case.mean:
        species, time, exact = case.mean
        solver = roadrunner.RoadRunner(str(file))
        solver.integrator.relative_tolerance = 1e-9
        found = solver.simulate(0, time, 101, [species])[-1][0]
        # The exact mean is given to four decimals.
        if not math.isclose(found, exact, abs_tol=2e-4):
            yield f"libRoadRunner's mean of {species} is {found}, not {exact}"


def portable_distance(tmp: Path) -> float:
    """From the exact law of two-stage, in a solver that ignores COPASI's annotation for random numbers."""
    case = shared_case("cases/two-stage")
    solver = roadrunner.RoadRunner(str(write(case, "portable", tmp / "portable")))
    counts: collections.Counter[int] = collections.Counter()
    for seed in range(1, PORTABLE_PATHS + 1):
        model: Any = solver.model
        model["init(seed)"] = seed
        solver.resetAll()
        counts[round(solver.simulate(0, 10, 2, ["P"])[-1][0])] += 1
    return sample_distance(counts, SHARED / "cases/two-stage/exact.csv")


def main() -> None:
    uncouple("--version")
    jobs = [(case, command) for case in cases() for command in case.commands]
    failed = False
    with tempfile.TemporaryDirectory() as tmp, ThreadPoolExecutor(2) as pool:
        files = [pool.submit(write, *job, Path(tmp, str(number))) for number, job in enumerate(jobs)]
        for (case, command), file in zip(jobs, files, strict=True):
            found = list(faults(case, command, file.result()))
            print("FAIL" if found else "ok  ", command, case.model, *found, flush=True)
            failed |= bool(found)
        found_distance, limit = portable_distance(Path(tmp)), sampling_floor(PORTABLE_PATHS) + 0.01
        verdict = "ok  " if found_distance <= limit else "FAIL"
        print(f"{verdict} portable, in libRoadRunner: distance {found_distance:.4f}, at most {limit:.4f}")
    sys.exit(failed or found_distance > limit)


if __name__ == "__main__":
    main()

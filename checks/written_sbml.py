"""The SBML that we write, judged by programs that know nothing of us.

libSBML finds no new error in it, it keeps the input's notes and annotations, and libRoadRunner's ODE solver
gets exact means from reduced models. Run from the project's root. Needs python-libsbml, libroadrunner and
../shared.
"""

import json
import math
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import libsbml
import roadrunner

UNCOUPLE = os.environ.get("UNCOUPLE", "./uncouple")
SHARED = Path("../shared")
OURS = "urn:uncouple:sbml:1"


@dataclass(frozen=True)
class Case:
    model: Path
    flags: list[str]
    commands: tuple[str, ...]
    # The species, the time and its exact mean then, where the network is linear.
    mean: tuple[str, float, float] | None = None


def shared_case(folder: str, *commands: str, linear: bool = False) -> Case:
    case = json.loads((SHARED / folder / "case.json").read_bytes())
    model = SHARED / folder / case.get("model", "model.xml")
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
    run = subprocess.run(
        [UNCOUPLE, *words, case.model, *case.flags], capture_output=True, text=True, check=False
    )
    if run.returncode:
        sys.exit(f"FAIL {command} {case.model}: status {run.returncode}: {run.stderr}")
    return file


def errors(document: libsbml.SBMLDocument) -> dict[int, str]:
    # These two kinds of check only ever warn, and take most of the time.
    document.setConsistencyChecks(libsbml.LIBSBML_CAT_UNITS_CONSISTENCY, False)
    document.setConsistencyChecks(libsbml.LIBSBML_CAT_MODELING_PRACTICE, False)
    document.checkConsistency()
    found = (document.getError(i) for i in range(document.getNumErrors()))
    return {e.getErrorId(): e.getMessage() for e in found if e.getSeverity() >= libsbml.LIBSBML_SEV_ERROR}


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


def main() -> None:
    subprocess.run([UNCOUPLE, "--version"], check=True, capture_output=True)
    jobs = [(case, command) for case in cases() for command in case.commands]
    failed = False
    with tempfile.TemporaryDirectory() as tmp, ThreadPoolExecutor(2) as pool:
        files = [pool.submit(write, *job, Path(tmp, str(number))) for number, job in enumerate(jobs)]
        for (case, command), file in zip(jobs, files, strict=True):
            found = list(faults(case, command, file.result()))
            print("FAIL" if found else "ok  ", command, case.model, *found, flush=True)
            failed |= bool(found)
    sys.exit(failed)


if __name__ == "__main__":
    main()

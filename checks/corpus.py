"""Batch `reduce --auto` over the curated BioModels corpus, judged with python-libsbml.

Run from the project's root, on Linux (memory is read from /proc). Prints the tally by reason.
An argument names a new folder to keep the outputs in.
"""

import collections
import math
import os
import re
import subprocess
import sys
import tarfile
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import libsbml
from common import UNCOUPLE, Row, children, rows, uncouple
from sbml_errors import errors

CORPUS = Path("../shared/biomodels/curated.tar.xz")
LEAST_REDUCED = 450
MOST_SECONDS = 180
MOST_BYTES = 2 * 10**9


def resident_bytes(pid: int) -> int:
    """Of a process and all its descendants."""
    try:
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
    except OSError:
        return 0
    return pages * os.sysconf("SC_PAGE_SIZE") + sum(map(resident_bytes, children(pid)))


def reduce_corpus(out: Path) -> tuple[float, int]:
    """The seconds taken and the peak memory."""
    start, peak = time.monotonic(), 0
    command = [UNCOUPLE, "reduce", str(CORPUS), "--auto", "--threads", "2", "--out", str(out)]
    with subprocess.Popen(command) as process:
        while process.poll() is None:
            peak = max(peak, resident_bytes(process.pid))
            if time.monotonic() - start > 5 * MOST_SECONDS:
                process.kill()
            time.sleep(0.2)
    if process.returncode != 0:
        sys.exit(f"reduce ended with status {process.returncode}")
    return time.monotonic() - start, peak


def parsed(sbml: bytes) -> libsbml.SBMLDocument:
    return libsbml.readSBMLFromString(sbml.decode("utf-8", "replace"))


def judge(row: Row, original: bytes, out: Path) -> list[str]:
    if row["status"] == "reduced":
        found = errors(parsed((out / row["output"]).read_bytes()))
        old = errors(parsed(original)) if found else {}
        problems = [f"new libSBML error {code}: {found[code]}" for code in found if code not in old]
        return problems + ([] if row["environment"] else ["reduced without an environment"])
    if not row["reason"] or re.search("internal error|time limit|process died|MiB of memory", row["reason"]):
        return [f"no reason that lies in the model: {row['reason']}"]
    return [] if is_true(row["reason"], original) else [f"libSBML does not bear out: {row['reason']}"]


def changes(model: libsbml.Model, reaction: libsbml.Reaction) -> dict[str, float]:
    """What the reaction does to each species that it may change; NaN where a formula decides."""
    net: dict[str, float] = collections.defaultdict(float)
    for sign, references in ((-1, reaction.getListOfReactants()), (1, reaction.getListOfProducts())):
        for reference in references:
            species = model.getSpecies(reference.getSpecies())
            if not species.getBoundaryCondition() and not species.getConstant():
                name = reference.getId()
                computed = reference.isSetStoichiometryMath() or (
                    name and (model.getRule(name) or model.getInitialAssignment(name))
                )
                net[species.getId()] += sign * (math.nan if computed else reference.getStoichiometry())
    return {species: change for species, change in net.items() if change != 0}


def is_true(reason: str, original: bytes) -> bool:
    """Tests the reasons that can be read off the file, and that each quoted id is in it."""
    text = original.decode("utf-8", "replace")
    if "HTML" in reason:
        return "<sbml" not in text and "<html" in text.lower()
    document = parsed(original)
    model = document.getModel()
    if model is None:
        return False
    quoted = re.findall(r"(?<!\w)'([A-Za-z_]\w*)'", reason)
    reactions = list(model.getListOfReactions())
    meant = [r for r in reactions if r.getId() in quoted] or reactions
    changed = {species for r in reactions for species in changes(model, r)}
    species_meant = [s for s in model.getListOfSpecies() if s.getId() in quoted]
    claims = {
        "no reactions": not reactions,
        "No reaction changes a species": not changed,
        "change only one species": len(changed) == 1,
        "an event or a rate rule": model.getNumEvents() or any(r.isRate() for r in model.getListOfRules()),
        "no rate law": any(not r.isSetKineticLaw() or not r.getKineticLaw().isSetMath() for r in meant),
        "fractional stoichiometry": any(
            change % 1 != 0 for r in meant for change in changes(model, r).values()
        ),
        "reversible reaction": any(r.getReversible() for r in meant),
        "which is not a count": any(
            s.getInitialAmount() < 0 or s.getInitialConcentration() < 0 for s in species_meant
        ),
        "algebraic": any(rule.isAlgebraic() for rule in model.getListOfRules()),
        r"delay\(\)": "symbols/delay" in text,
        r"rateOf\(\)": "rateOf" in text,
        "marked fast": any(r.isSetFast() and r.getFast() for r in meant),
        "requires the SBML package": any(document.getPackageRequired(name) for name in quoted),
    }
    return all(holds for claim, holds in claims.items() if re.search(claim, reason)) and all(
        re.sub("_(forward|reverse)$", "", name) in text for name in quoted
    )


def kind(row: Row) -> str:
    """The reason without the particulars of its model."""
    first_sentence = re.split(r"\. |(?<=\(kineticLaw\))", row["reason"])[0]
    return re.sub(r"(?<!\w)'[^']*'|-?\d[\d.,eE+-]*", "_", first_sentence)[:100]


def main() -> None:
    with tarfile.open(CORPUS) as archive:
        files = {f"{CORPUS}/{m.name}": f.read() for m in archive if (f := archive.extractfile(m))}
    uncouple("--version")  # Any build happens outside the timed run.
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(sys.argv[1] if len(sys.argv) > 1 else scratch)
        seconds, peak = reduce_corpus(out)
        index = rows(out / "index.csv")
        if [row["file"] for row in index] != list(files):
            sys.exit("index.csv does not have exactly one row for each file, in order")
        with ProcessPoolExecutor(2) as pool:
            verdicts = pool.map(judge, index, files.values(), [out] * len(index), chunksize=8)
            problems = [f"{row['file']}: {p}" for row, ps in zip(index, verdicts, strict=True) for p in ps]

    for (status, reason), count in collections.Counter((r["status"], kind(r)) for r in index).most_common():
        print(f"{count:4} {status:15} {reason}")
    reduced = sum(row["status"] == "reduced" for row in index)
    print(
        f"{reduced} of {len(index)} reduced in {seconds:.0f} s; all processes peaked at {peak / 1e6:.0f} MB"
    )
    if reduced < LEAST_REDUCED or seconds > MOST_SECONDS or peak > MOST_BYTES:
        problems.append(f"wanted at least {LEAST_REDUCED}, in {MOST_SECONDS} s and {MOST_BYTES / 1e6:.0f} MB")
    if problems:
        sys.exit("\n".join(problems))


if __name__ == "__main__":
    main()

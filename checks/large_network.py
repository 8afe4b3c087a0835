"""`reduce` on a generated network of 10,000 species and 30,000 reactions, and on one a tenth its size.

Run from the project's root, on a quiet Unix machine. Needs nothing but Python. Each run has a 2 GB heap.
"""

import random
import resource
import sys
import tempfile
import time
from pathlib import Path
from xml.etree import ElementTree

from common import uncouple

SBML = "http://www.sbml.org/sbml/level3/version2/core"
LARGE = 10_000
MOST_SECONDS = 60
MOST_RATIO = 15


def reaction(name: str, rate: float, reactants: list[int], products: list[int], modifiers: list[int]) -> str:
    """With mass action in its reactants and modifiers."""

    def listed(kind: str, species: list[int], element: str, attributes: str = "") -> str:
        items = "".join(f'<{element} species="S{i}"{attributes}/>' for i in species)
        return f"<listOf{kind}>{items}</listOf{kind}>" if species else ""

    once = ' stoichiometry="1" constant="true"'
    factors = "".join(f"<ci>S{i}</ci>" for i in reactants + modifiers)
    return (
        f'<reaction id="{name}" reversible="false">'
        + listed("Reactants", reactants, "speciesReference", once)
        + listed("Products", products, "speciesReference", once)
        + listed("Modifiers", modifiers, "modifierSpeciesReference")
        + '<kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML">'
        + f"<apply><times/><ci>k</ci>{factors}</apply></math>"
        + f'<listOfLocalParameters><localParameter id="k" value="{rate:.4g}"/></listOfLocalParameters>'
        + "</kineticLaw></reaction>"
    )


def network(size: int) -> str:
    """One random web, with feedback: each species is made, decays, and is converted or bound."""
    draw = random.Random(size)
    reactions = []
    for i in range(size):
        other, third = ((i + step) % size for step in draw.sample(range(1, size), 2))
        speed = 10 ** draw.uniform(-1, 1)
        reactions.append(
            reaction(f"make{i}", 0.3 * speed, [], [i], [other])
            if i % 4 == 1
            else reaction(f"make{i}", 10 * speed, [], [i], [])
        )
        reactions.append(reaction(f"decay{i}", speed, [i], [], []))
        reactions.append(
            reaction(f"bind{i}", 0.01, [i, other], [third], [])
            if i % 3 == 0
            else reaction(f"convert{i}", 0.2 * speed, [i], [(i + 1) % size], [])
        )
    species = (
        f'<species id="S{i}" compartment="cell" initialAmount="10" hasOnlySubstanceUnits="true"'
        ' boundaryCondition="false" constant="false"/>'
        for i in range(size)
    )
    return "\n".join(
        [
            f'<sbml xmlns="{SBML}" level="3" version="2">',
            '<model id="web" substanceUnits="item" extentUnits="item">',
            '<listOfCompartments><compartment id="cell" size="1" constant="true"/></listOfCompartments>',
            *["<listOfSpecies>", *species, "</listOfSpecies>"],
            *["<listOfReactions>", *reactions, "</listOfReactions>"],
            "</model></sbml>",
        ]
    )


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def timed_reduction(model: Path, size: int, flag: str) -> float:
    """With --env, the first half of the species are the environment."""
    split = [flag, ",".join(f"S{i}" for i in range(size // 2))] if flag == "--env" else [flag]
    output = model.with_name("reduced.xml")
    start, cpu = time.monotonic(), cpu_seconds()
    uncouple("reduce", model, *split, "-o", output, heap="2g")
    seconds = time.monotonic() - start
    kept = len(ElementTree.parse(output).findall("{*}model/{*}listOfSpecies/{*}species"))
    print(
        f"{size} species, {flag}: {seconds:.1f} s ({cpu_seconds() - cpu:.1f} s of CPU), {kept} species kept"
    )
    if not (kept == size // 2 if flag == "--env" else 0 < kept < size):
        sys.exit("that is not the target")
    return seconds


def main() -> None:
    uncouple("--version")  # Any build happens outside the timed runs.
    problems = []
    with tempfile.TemporaryDirectory() as scratch:
        models = {size: Path(scratch, f"{size}.xml") for size in (LARGE // 10, LARGE)}
        for size, model in models.items():
            model.write_text(network(size))
        for flag in ("--env", "--auto"):
            small, large = (timed_reduction(model, size, flag) for size, model in models.items())
            print(f"{flag}: ten times the size takes {large / small:.1f} times as long")
            if large > MOST_SECONDS or large > MOST_RATIO * small:
                problems.append(f"{flag}: wanted at most {MOST_SECONDS} s and {MOST_RATIO} times")
    if problems:
        sys.exit("\n".join(problems))


if __name__ == "__main__":
    main()

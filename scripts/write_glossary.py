"""Writes docs/glossary.md from the workings of real shafts. Run it after changing a step's symbol or label."""

import os.path
import re
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

ROOT = Path(__file__).parents[1]
sys.path.insert(0, str(ROOT))

from ShaftWorkbench import DesignError, analyze, load_design  # noqa: E402
from ShaftWorkbench.design.io.files import write_text  # noqa: E402
from ShaftWorkbench.design.units import HOUR, Dimension  # noqa: E402
from ShaftWorkbench.engine.check import Step  # noqa: E402
from ShaftWorkbench.engine.result import Result  # noqa: E402
from ShaftWorkbench.engine.strength.methods import method_of  # noqa: E402

PAGE = ROOT / "docs" / "glossary.md"
INTRODUCTION = """# Glossary

The terms and symbols are those of Shigley's *Mechanical Engineering Design*, and of the standard that a check cites.
`scripts/write_glossary.py` writes this page from the workings of real shafts. [Fields](fields.md) lists the inputs.

## Terms

| Term | Meaning |
|---|---|
| Check | A value against its limit. The shaft passes if every check does |
| Rule | A check of geometry that holds or fails, with no margin, such as the height of a shoulder |
| Utilisation, "Used" | Demand over capacity; for a safety factor, the required one over the actual one. Above 100% fails |
| Governing check | The check with the highest utilisation |
| Critical location, section | A place that is checked for fatigue and yield: each notch, and the worst plain cross-section |
| Governing section | The section with the lowest safety factor |
| Design factor | The required safety factor: Shigley's n_d, and S_min in DIN 743 |
| Peak factor | Peak load over running load. The static checks take the peak |
| Service factor | A drive's application factor K_A, on its torque and its forces |
| Alternating, mean | A load's amplitude, and its midrange value |
| Load case | One operating state, with its speed, its load factor and its share of the time. Together they are the duty cycle |
| Segment | A length of the shaft that is one cylinder or one taper |
| Feature | What is cut into a segment, such as a keyseat, a groove or a thread |
| Seat | The part of the shaft that a bearing or a hub sits on |
| Working | A check's calculation, step by step |
| Figures | Results that have no limit to meet |
| Warning | An assumption, or something that is not checked. It does not change the verdict |

A symbol holds within its table. What follows an underscore is a subscript, and *i* numbers a load case, a mode or a section.
"""
FOLDERS = ("ShaftWorkbench/examples", "tests/freecad/fixtures/format_1", "scripts/glossary")
# Settings that bring out further steps.
VARIANTS = (
    {},
    {"method": "shigley-11", "fatigue_life": None, "service_life": 100 * HOUR, "peak_factor": 2.0},
    {"method": "din-743", "fatigue_life": None, "service_life": 100 * HOUR, "peak_factor": 2.0},
)
STRENGTH = ("fatigue", "yield", "coverage")
# A kind that is not here gets a table of its own.
TOPICS = {
    "Strength by Shigley": (),
    "Strength by DIN 743": (),
    "Minimum diameters": ("least_diameter",),
    "Transverse shear": ("shear",),
    "Stiffness": ("slope", "deflection", "twist"),
    "Buckling": ("buckling",),
    "Critical speeds": ("critical_speed", "torsional_speed", "frequencies"),
    "Gears": ("Gear", "Bevel gear", "Worm gear"),
    "Belts and couplings": ("Pulley", "Idler", "Coupling"),
    "Chains": ("Sprocket",),
    "Bearings": ("bearing", "bearing_life", "bearing_static"),
    "Seats and shoulders": ("bore", "assembly", "room", "corner", "shoulder"),
    "Keys": ("key", "key_shear", "key_crushing"),
    "Splines": ("spline_pressure",),
    "Retaining rings": ("ring", "ring_thrust"),
    "Fits": ("fit", "press_fit", "fit_slip", "fit_stress"),
    "Stock and cost": ("cost",),
}


def results() -> Iterator[Result]:
    for path in (path for folder in FOLDERS for path in sorted((ROOT / folder).glob("*.shaft.json"))):
        design = load_design(path)
        for variant in VARIANTS:
            try:
                yield analyze(replace(design, settings=replace(design.settings, **variant)))
            except DesignError:  # Such as a material that the method does not cover.
                if not variant:
                    raise


def entries(result: Result) -> Iterator[tuple[str, Step]]:
    """Each step under its topic, without the names and numbers that are this shaft's own."""
    design, topic_of = result.design, {kind: topic for topic, kinds in TOPICS.items() for kind in kinds}
    topic_of |= dict.fromkeys(STRENGTH, f"Strength by {method_of(design.settings).title}")
    names = [part.name for part in (*design.items, *design.cases, *result.sections)] + ["the changes of case"]
    name = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    own = re.compile(rf"(,|,? of| in| with) ({name})( alone)?$|^({name})(?=, against)|(?<=chain) \S+$| \(.\)$")
    for finding in (*result.checks, *result.figures):
        topic = topic_of.get(finding.title if finding.kind == "drive" else finding.kind, finding.title)
        for step in finding.steps:
            label = re.sub(r"(,| for| at) [\d.e+]+(%| cycles).*", "", own.sub("", step.label))
            symbol, number = re.fullmatch(r"(.*?)(\d*)", step.symbol).groups()
            if number and (own.search(step.label) or label.endswith(f" {number}")) and symbol[0] != "δ":
                symbol, label = symbol + "i", label.removesuffix(f" {number}")
            elif symbol[0] != "δ":
                symbol += number
            yield topic, step._replace(symbol=symbol, label="Minimum diameter" * (label[0] == ",") + label)


def name_of(labels: set[str]) -> str:
    """Labels that differ only after a comma are one."""
    stems: dict[str, list[str]] = {}
    for label in sorted(labels):
        stems.setdefault(label.partition(",")[0], []).append(label)
    return "; ".join(", ".join(os.path.commonprefix([each.split(", ") for each in alike])) for alike in stems.values())


def glossary() -> str:
    topics: dict[str, dict[tuple[str, Dimension], set[str]]] = {topic: {} for topic in TOPICS}
    for result in results():
        for topic, step in entries(result):
            topics.setdefault(topic, {}).setdefault((step.symbol, step.dimension), set()).add(step.label)
    blocks = [INTRODUCTION]
    for topic, symbols in topics.items():
        rows = [
            f"| `{symbol}` | {name_of(labels)} | {', '.join(dict.fromkeys((unit.si, unit.us))) or '–'} |\n"
            for (symbol, unit), labels in symbols.items()
        ]
        rows.sort(key=lambda row: (row.casefold(), row))
        blocks.append(f"## {topic}\n\n| Symbol | Name | Unit |\n|---|---|---|\n{''.join(rows)}")
    return "\n".join(blocks)


if __name__ == "__main__":
    write_text(PAGE, glossary())

"""What DIN 743 covers, and the messages for what it does not."""

from collections.abc import Iterator
from dataclasses import replace

from ShaftWorkbench.design.material import is_from_library
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.surfaces import surface_of
from ShaftWorkbench.engine.bar_size import blank_diameter
from ShaftWorkbench.engine.check import Check, Working
from ShaftWorkbench.engine.strength.din743.factors import GREATEST_FORM_FACTOR
from ShaftWorkbench.standards.hardening import HARD_LAYERS

LEAST_SAFETY = 1.2


def check_material(design: Design) -> None:
    material = design.material
    if not material.is_steel:
        cause = "DIN 743 covers carbon and alloy steels only; check it by Shigley"
    elif material.size_group == "none" and is_from_library(material):
        cause = (
            "it is not among the steels of DIN 743-3; choose one by its EN name, such as C45 or 42CrMo4,"
            " or enter the strengths of your bar as a custom material"
        )
    elif material.ultimate > 2000:
        cause = "DIN 743 covers tensile strengths up to 2000 MPa"
    else:
        return
    raise material.error(cause, "name")


def method_cautions(design: Design) -> Iterator[str]:
    material, settings = design.material, design.settings
    treatments = {surface_of(settings, (segment,)).treatment for segment in design.segments}
    cautions = (
        (
            material.size_group == "none",
            f"{material.name} has no size_group, so its strengths must be those of the finished shaft",
        ),
        (blank_diameter(design) > 500, "its size factors end at 500 mm"),
        (
            not -40 <= settings.temperature <= 150,
            "it holds from -40 to 150 °C, and has no temperature factor",
        ),
        (settings.reliability > 0.5, "it has no reliability factor; raise the design factor instead"),
        (
            settings.design_factor < LEAST_SAFETY,
            f"it asks for a safety of at least {LEAST_SAFETY}, which is used",
        ),
        (
            treatments != {"none"} and not settings.hardening_factor,
            "K_V is taken as 1; give hardening_factor",
        ),
        (bool(treatments & {*HARD_LAYERS}), "cracking of the hard layer under a peak load is not checked"),
        (
            bool(settings.fatigue_life or settings.service_life),
            "parts 1 to 3 prove unlimited life; see the manual for a finite one",
        ),
    )
    return (f"DIN 743: {caution}" for applies, caution in cautions if applies)


def uncovered(unnotched: Check) -> Check:
    """From the fatigue check with no notch: the section passes only if it would with any factor."""
    work = Working(unnotched.steps)
    work.add("S_min", "Safety that it needs", unnotched.limit)
    label, formula = (
        "The greatest notch factor that it bears",
        f"{{{unnotched.steps[-1].symbol}}} / {{S_min}}",
    )
    borne = work.add("β_max", label, unnotched.value / unnotched.limit, formula=formula)
    advice = (
        "DIN 743 has no factor for this notch, so it passes only if it bears the standard's greatest;"
        " add a section there with replace, kf and kfs, or check it by Shigley"
    )
    return replace(
        unnotched,
        kind="coverage",
        title="Unknown notch, β borne",
        value=borne,
        limit=GREATEST_FORM_FACTOR,
        steps=tuple(work),
        advice=advice,
    )

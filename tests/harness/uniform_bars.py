"""A bar under uniform internal forces, and the least diameters of its section."""

from harness.designs import section, shaft
from ShaftWorkbench import analyze
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.loading.loads import Force
from ShaftWorkbench.design.settings import Section
from ShaftWorkbench.engine.strength.least_diameter import least_diameters


def least(design, name="S"):
    result = analyze(design)
    return least_diameters(design, result.statics, section(result, name))


def uniform(loads, factors, diameter=30, bore=0, **more):
    """The same internal forces all along."""
    ends = [
        Force(name=str(sign), x=x, **{field: sign * value for field, value in loads.items()})
        for x, sign in ((0, 1), (600, -1))
    ]
    segment = Segment(length=600, diameter=diameter, bore=bore)
    return shaft([segment], ends, sections=[Section(name="S", x=300, **factors)], **more)

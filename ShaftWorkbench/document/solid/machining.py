"""One cut out of the turned blank, tried with ever so slightly different tools until its result is sound."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import product

import Part
from FreeCAD import Vector

from ShaftWorkbench.design.geometry.features import Feature, ThreadCut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.geometry.profile import closed_profile

ORIGIN, AXIS = Vector(0, 0, 0), Vector(1, 0, 0)
# Faces that only touch give no valid solid, so a cutter keeps this far (mm) from touching one.
CLEARANCE = 1e-3


@dataclass(frozen=True)
class Operation:
    """Any one of `tools` must remove a volume from `least` to `most`, and the metal at `voids`.

    Tools and voids are those of a feature that faces +y, and are turned by `angle`.
    """

    feature: Feature
    angle: float
    tools: Sequence[Callable[[], Part.Shape]]
    hair: float
    least: float
    most: float
    voids: Sequence[Vector]


def machine(blank: Part.Solid, operation: Operation) -> Part.Solid:
    volume = blank.Volume
    # The kernel's own volumes are off by up to 0.1% where a cut crosses a torus.
    slack = 0.03 * operation.most + 0.002 * volume
    voids = [turned(void, operation.angle) for void in operation.voids]
    fine, coarse = (0.0, operation.hair / 10), (10 * operation.hair,)
    for make, fuzziness in (*product(operation.tools, fine), *product(operation.tools, coarse)):
        try:
            tool = make()
            tool.rotate(ORIGIN, AXIS, math.degrees(operation.angle % math.tau))
            solid = only_solid(blank.cut([tool], fuzziness))
        except (Part.OCCError, ValueError):
            continue
        if (
            solid
            and operation.least - slack < volume - solid.Volume < operation.most + slack
            # A small cut is lost in the shaft's volume.
            and not any(solid.isInside(void, 1e-7, False) for void in voids)
        ):
            return solid
    raise operation.feature.error("FreeCAD cannot cut it here; move it or change its size a little", "x")


def only_solid(shape: Part.Shape) -> Part.Solid | None:
    solids = shape.Solids
    return solids[0] if len(solids) == 1 and solids[0].isValid() else None


def turned(point: Vector, angle: float) -> Vector:
    cos, sin = math.cos(angle), math.sin(angle)
    return Vector(point.x, point.y * cos - point.z * sin, point.y * sin + point.z * cos)


def hair_for(*sizes: float) -> float:
    """The clearance, scaled down for a cut of less than a millimetre."""
    return CLEARANCE * min(1.0, *sizes)


def stations(layout: Layout) -> list[float]:
    """Where the blank has an edge round it."""
    threads = [x for thread in layout.cuts_of(ThreadCut) for x in (thread.start, thread.end)]
    return [edge.start.x for edge in closed_profile(layout)] + threads


def levels(layout: Layout, start: float, end: float) -> list[float]:
    """The radii of the blank's edges between two places."""
    return [edge.start.r for edge in closed_profile(layout) if start < edge.start.x < end]


def clearance(value: float, obstacles: Iterable[float], gap: float) -> float:
    """What to add to a value to keep it a gap away from all obstacles."""
    moved = value
    for obstacle in sorted(obstacles):
        if abs(obstacle - moved) < gap:
            moved = obstacle + gap
    return moved - value

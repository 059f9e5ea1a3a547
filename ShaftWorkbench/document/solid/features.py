"""How each kind of feature comes onto the solid."""

import math
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from ShaftWorkbench.design.geometry import features
from ShaftWorkbench.design.geometry.cut import Cut
from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.design.kinds import ByKind
from ShaftWorkbench.document.solid import detail_milling as details
from ShaftWorkbench.document.solid.keyseat_milling import keyseat_operations
from ShaftWorkbench.document.solid.machining import Operation
from ShaftWorkbench.document.solid.naming import milled_faces as faces


class Milling(NamedTuple):
    """`operations` cut all of one kind, and `fit` names their faces.

    `openings` are the directions, from its own, that the seam of the round faces must keep away from.
    """

    operations: Callable[[Layout, list[Any]], Iterable[Operation]]
    fit: faces.Fit
    openings: tuple[float, ...] = (0.0,)


def one_by_one(
    operation: Callable[[Layout, Any], Operation],
) -> Callable[[Layout, list[Any]], Iterable[Operation]]:
    return lambda layout, cuts: (operation(layout, cut) for cut in cuts)


# It is part of the profile, which names its faces too.
TURNED = None
# In the order of cutting.
MILLING = ByKind[Milling | None](
    features.Feature,
    {
        features.Keyseat: Milling(keyseat_operations, faces.keyseat),
        features.WoodruffKeyseat: Milling(keyseat_operations, faces.keyseat),
        features.Spline: Milling(one_by_one(details.spline), faces.spline, ()),
        features.Flat: Milling(one_by_one(details.flat), faces.flat),
        features.CrossHole: Milling(one_by_one(details.cross_hole), faces.cross_hole, (0.0, math.pi)),
        features.RingGroove: TURNED,
        features.RoundGroove: TURNED,
        features.ReliefGroove: TURNED,
        features.Thread: TURNED,
        features.Bore: TURNED,
        features.CentreHole: TURNED,
    },
)


def milled_cuts(layout: Layout) -> list[tuple[Cut, Milling]]:
    return [(cut, milling) for cut in layout.cuts if (milling := MILLING[cut.feature])]

"""Random valid geometry, rich in the cases where one thing just touches another. Needs no FreeCAD."""

import math
import random
from dataclasses import replace

from hypothesis import strategies as st

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.geometry.features import (
    Bore,
    CentreHole,
    CrossHole,
    Flat,
    GrooveCut,
    Keyseat,
    KeyseatCut,
    ReliefGroove,
    RingGroove,
    RoundGroove,
    Spline,
    Thread,
    WoodruffKeyseat,
)
from ShaftWorkbench.design.geometry.laying_out import lay_out
from ShaftWorkbench.design.geometry.segments import Segment


def layouts():
    return st.integers(0, 2**32).map(random_layout)


def random_layout(seed):
    """A layout that `lay_out` accepts, from about 1 mm to 3 m long. One seed always gives the same one."""
    rng = random.Random(seed)
    size = rng.choice([1, 8, 25.4, 40, 40, 100, 500])
    layout = None
    while layout is None:
        layout = _accepted(_segments(rng, size), ())
    features = ()
    for make in [_groove] * rng.randint(0, 4) + [_keyseat] * rng.randint(1, 5):
        more = (*features, make(rng, layout, f"F{len(features)}"))
        if larger := _accepted(layout.segments, more):
            layout, features = larger, more
    return layout


def detailed_layouts():
    return st.integers(0, 2**32).map(random_detailed_layout)


def random_detailed_layout(seed):
    """As `random_layout`, with tapers and every kind of feature. No size comes from a standard's table."""
    rng = random.Random(seed)
    size = rng.choice([3, 8, 25.4, 40, 40, 100, 500])
    layout = None
    while layout is None:
        layout = _accepted(_tapered(rng, _segments(rng, size)), ())
    makers = [_relief, _bore, _centre_hole, _sized_groove, _round_groove, _sized_keyseat, _woodruff]
    makers += [_cross_hole, _flat, _thread, _spline]
    features = ()
    for make in sorted(rng.choices(makers, k=rng.randint(3, 12)), key=lambda make: make is not _relief):
        more = (*features, make(rng, layout, f"F{len(features)}"))
        if larger := _accepted(layout.segments, more):
            layout, features = larger, more
    return layout


def _accepted(segments, features):
    try:
        return lay_out(segments, features)
    except DesignError:
        return None


def _near(rng, value):
    """Mostly the value itself; otherwise a hair to one side of it."""
    return value + rng.choice([0] * 4 + [-1, 1]) * 10 ** rng.uniform(-7, -2)


def _radius(rng, usual, *limits):
    tiny = rng.choice([1e-5, 10 ** rng.uniform(-5, -2)])
    return rng.choice([0, tiny, *(rng.uniform(0, usual) for _ in range(3)), *(_near(rng, r) for r in limits)])


def _segments(rng, size):
    diameters = [size]
    for _ in range(rng.randint(0, 5)):
        other = size * rng.choice([rng.uniform(0.5, 1.6), rng.randint(5, 16) / 10])
        diameters.append(rng.choice([other, other, other, _near(rng, diameters[-1])]))
    bores = rng.choice([[0], [0], [0.3], [0, 0.3], [0, 0.2, 0.45, 0.8]])
    segments = []
    for diameter, following in zip(diameters, [*diameters[1:], size], strict=True):
        step = abs(following - diameter) / 2
        segments.append(
            Segment(
                name="",
                length=size * rng.choice([rng.uniform(0.1, 2), 1, 2]),
                diameter=diameter,
                bore=size * rng.choice(bores),
                fillet=_radius(rng, size / 10, step, 3 * step),
                left_chamfer=rng.choice([0, _radius(rng, size / 20, size / 10)]),
                right_chamfer=rng.choice([0, _radius(rng, size / 20, size / 10)]),
            )
        )
    layout = _accepted(tuple(segments), ())
    if layout and rng.random() < 0.2:  # Let its fillets and chamfers use up a whole land.
        land = rng.choice(layout.lands)
        length = _near(rng, segments[land.first].length - (land.flat_end - land.flat_start))
        segments[land.first] = replace(segments[land.first], length=length)
    return tuple(segments)


def _groove(rng, layout, name):
    land = rng.choice(layout.lands)
    width = land.diameter * rng.uniform(0.02, 0.12)
    depth = rng.choice([width / 2, land.diameter * rng.uniform(0.01, 0.1), land.diameter / 10])
    first, last = land.flat_start + width / 2, land.flat_end - width / 2
    x = rng.choice([rng.uniform(first, last), _near(rng, rng.choice([first, last]))])
    if rng.random() < 0.15:
        return RingGroove(name=name, x=x)
    radius = _radius(rng, width / 4, min(width / 2, depth))
    return RingGroove(name=name, x=x, width=width, depth=depth, radius=radius)


def _keyseat(rng, layout, name):
    land = rng.choice(layout.lands)
    grooves = [groove for groove in layout.cuts_of(GrooveCut) if land.start < groove.feature.x < land.end]
    marks = [x for groove in grooves for x in (groove.start, groove.end)]
    start, end = (
        rng.choice(
            [
                rng.uniform(edge, (land.start + land.end) / 2),
                _near(rng, rng.choice([edge, edge, flat, *marks])),
            ]
        )
        for edge, flat in ((land.start, land.flat_start), (land.end, land.flat_end))
    )
    keyseat = Keyseat(
        name=name,
        x=start,
        length=end - start,
        form=rng.choice(["end-milled", "end-milled", "sled-runner"]),
        angle=rng.choice([0, 0, rng.randint(-4, 4) * math.pi / 2, rng.uniform(-7, 7)]),
    )
    if rng.random() < 0.3:
        return keyseat
    width = land.diameter * rng.choice([0.25, rng.uniform(0.05, 0.6)])
    depths = [width / 2, land.diameter / 10, land.diameter * rng.uniform(0.03, 0.3)]
    depth = _near(rng, rng.choice(depths + [groove.depth for groove in grooves]))
    return replace(
        keyseat,
        width=width,
        depth=depth,
        radius=_radius(rng, width / 8, min(width / 2, depth)),
        cutter_diameter=rng.choice([None, depth * rng.uniform(2, 20)]),
    )


def _tapered(rng, segments):
    changed = []
    for segment, following in zip(segments, [*segments[1:], segments[0]], strict=True):
        ends = [following.diameter, segment.diameter * rng.uniform(0.6, 1.4)]
        ends.append(segment.diameter + rng.choice([-2, -0.1, 0.1, 2]) * segment.length)
        is_tapered = rng.random() < 0.3
        changed.append(replace(segment, end_diameter=_near(rng, rng.choice(ends))) if is_tapered else segment)
    return tuple(changed)


def _angle(rng):
    return rng.choice([0, 0, rng.randint(-4, 4) * math.pi / 2, rng.uniform(-7, 7)])


def _place(rng, layout, land, half=0.0):
    """For the centre of something: anywhere on a land, or where it just touches an edge or a feature."""
    marks = [land.start, land.end, land.flat_start, land.flat_end]
    marks += [x for cut in layout.cuts for x in (cut.start, cut.end) if land.start < x < land.end]
    touching = _near(rng, rng.choice(marks) + rng.choice([-half, half]))
    return rng.choice([rng.uniform(land.start, land.end), touching])


def _stretch(rng, layout):
    land = rng.choice(layout.lands)
    while True:
        start, end = sorted(_place(rng, layout, land) for _ in range(2))
        if end - start > (land.end - land.start) / 50:
            return land.diameter, {"x": start, "length": end - start}


def _depth(rng, layout, diameter, most):
    """Often down to a level that the shaft has already."""
    levels = [land.diameter for land in layout.lands] + [
        groove.root_diameter for groove in layout.cuts_of(GrooveCut)
    ]
    depths = [(diameter - level) / 2 for level in levels if level < 0.98 * diameter]
    return _near(rng, rng.choice([diameter * rng.uniform(0.01, most) for _ in range(3)] + depths[:2]))


def _sized_groove(rng, layout, name):
    groove = _groove(rng, layout, name)
    return groove if groove.width else _sized_groove(rng, layout, name)


def _sized_keyseat(rng, layout, name):
    keyseat = _keyseat(rng, layout, name)
    return keyseat if keyseat.width else _sized_keyseat(rng, layout, name)


def _relief(rng, layout, name):
    shoulder = rng.choice(layout.shoulders or [None])
    radius = (shoulder.small if shoulder else 1) * rng.uniform(0.01, 0.06)
    depth = _near(rng, radius * rng.choice([rng.uniform(0.1, 1.2), 1]))
    face_depth = _near(rng, radius * rng.choice([rng.uniform(0.02, 0.4), 0.1, 1]))
    width = _near(rng, depth / math.tan(math.radians(15)) + radius * rng.choice([1, rng.uniform(1, 3)]))
    sizes = {"radius": radius, "depth": depth, "width": width, "face_depth": face_depth}
    return ReliefGroove(name=name, x=shoulder.x if shoulder else 0, form=rng.choice("EF"), **sizes)


def _bore(rng, layout, name):
    x = rng.choice([0, layout.length])
    diameters = [layout.greatest_diameter * rng.uniform(0.05, 0.6)] * 2 + [layout.hollow[0].left]
    depth = rng.choice([None, abs(x - _place(rng, layout, rng.choice(layout.lands)))])
    bottom = rng.choice(["drilled", "flat"])
    return Bore(name=name, x=x, diameter=_near(rng, rng.choice(diameters)), depth=depth, bottom=bottom)


def _centre_hole(rng, layout, name):
    return CentreHole(name=name, x=rng.choice([0, layout.length]))


def _round_groove(rng, layout, name):
    land = rng.choice(layout.lands)
    radius = land.diameter * rng.uniform(0.01, 0.15)
    depth = _near(rng, radius * rng.choice([1, rng.uniform(0.1, 2.5)]))
    return RoundGroove(name=name, x=_place(rng, layout, land, radius), radius=radius, depth=depth)


def _woodruff(rng, layout, name):
    land = rng.choice(layout.lands)
    depth = _depth(rng, layout, land.diameter, 0.35)
    cutter = depth * rng.choice([2, rng.uniform(2, 4), rng.uniform(2, 10)])
    x = _place(rng, layout, land, math.sqrt(depth * (cutter - depth)))
    sizes = {"depth": depth, "cutter_diameter": cutter, "key_height": 1.3 * depth}
    width = land.diameter * rng.uniform(0.05, 0.3)
    return WoodruffKeyseat(name=name, x=x, angle=_angle(rng), width=width, **sizes)


def _cross_hole(rng, layout, name):
    land = rng.choice(layout.lands)
    sizes = [
        land.diameter * rng.uniform(0.03, 0.5),
        land.diameter / 2,
        *(k.width for k in layout.cuts_of(KeyseatCut)),
    ]
    sizes += [bore] if (bore := layout.bore_between(land.start, land.end)) > land.diameter / 50 else []
    diameter = _near(rng, rng.choice([sizes[0], *sizes]))
    x = _place(rng, layout, land, diameter / 2)
    return CrossHole(name=name, x=x, diameter=diameter, angle=_angle(rng))


def _flat(rng, layout, name):
    diameter, span = _stretch(rng, layout)
    depth = _depth(rng, layout, diameter, rng.choice([0.1, 0.49]))
    radius = _radius(rng, 3 * depth, depth)
    return Flat(name=name, **span, depth=depth, radius=radius, angle=_angle(rng))


def _thread(rng, layout, name):
    diameter, span = _stretch(rng, layout)
    return Thread(name=name, **span, pitch=diameter * rng.uniform(0.02, 0.17))


def _spline(rng, layout, name):
    diameter, span = _stretch(rng, layout)
    root, teeth = (
        diameter - 2 * _depth(rng, layout, diameter, 0.12),
        rng.choice([3, 6, 8, rng.randint(3, 24)]),
    )
    width = root * math.sin(math.pi / teeth) * rng.uniform(0.2, 0.95)
    form = rng.choice(["straight", "involute", "serration"])
    return Spline(name=name, **span, form=form, teeth=teeth, root_diameter=root, tooth_width=width)

"""Features with every size settled, from the user or from their standard."""

import math
from dataclasses import dataclass

from ShaftWorkbench.design.geometry.details import WoodruffKeyseat
from ShaftWorkbench.design.geometry.segments import Feature, Keyseat, RingGroove
from ShaftWorkbench.design.items import TOLERANCE
from ShaftWorkbench.design.units import LENGTH, show
from ShaftWorkbench.standards.keys import KeySize, key_size
from ShaftWorkbench.standards.rings import RingSize, ring_diameters, ring_size
from ShaftWorkbench.standards.woodruff import WoodruffSize, woodruff_size


@dataclass(frozen=True)
class KeyseatCut:
    """`key` is the standard's key for this diameter, if it has one. A Woodruff seat is all run-out."""

    feature: Keyseat | WoodruffKeyseat
    start: float
    end: float
    diameter: float
    bore: float
    width: float
    depth: float
    radius: float
    cutter_diameter: float
    open_left: bool
    open_right: bool
    key: KeySize | WoodruffSize | None

    @property
    def form(self) -> str:
        return self.feature.form if isinstance(self.feature, Keyseat) else "woodruff"

    @property
    def run_out(self) -> float:
        """The length that a closed end takes up."""
        if self.form == "end-milled":
            return self.width / 2
        return math.sqrt(self.depth * (self.cutter_diameter - self.depth))

    @property
    def wall_height(self) -> float:
        """Of its side walls, which begin below the top of the cylinder."""
        return self.depth - (self.diameter - math.sqrt(self.diameter**2 - self.width**2)) / 2

    @property
    def straight_span(self) -> tuple[float, float]:
        return self.start + self.run_out * (not self.open_left), self.end - self.run_out * (
            not self.open_right
        )

    @property
    def straight_length(self) -> float:
        """The length that is left between the closed ends, for a key to bear on."""
        return self.straight_span[1] - self.straight_span[0]

    def cutter_height(self, x: float) -> float:
        """How near to the axis its cutter comes at x, were it a disc; infinite out of its reach."""
        first, last = self.straight_span
        beyond, reach = max(first - x, x - last, 0.0), self.cutter_diameter / 2
        if beyond > reach:
            return math.inf
        return self.diameter / 2 - self.depth + reach - math.sqrt(reach**2 - beyond**2)


@dataclass(frozen=True)
class GrooveCut:
    """`ring` is the standard's ring for exactly this diameter, if it has one."""

    feature: RingGroove
    diameter: float
    bore: float
    width: float
    depth: float
    radius: float
    ring: RingSize | None

    @property
    def start(self) -> float:
        return self.feature.x - self.width / 2

    @property
    def end(self) -> float:
        return self.feature.x + self.width / 2

    @property
    def root_diameter(self) -> float:
        return self.diameter - 2 * self.depth


def _sizes(
    feature: Keyseat | RingGroove,
    standard: KeySize | RingSize | None,
    diameter: float,
    bore: float,
    system: str,
) -> tuple[float, float, float]:
    def mm(value: float) -> str:
        return show(value, LENGTH, system, 5)

    if standard is not None:
        width, depth = feature.width or standard.width, feature.depth or standard.depth
        usual_radius = min(standard.radius, width / 4, depth / 2)
    elif feature.width and feature.depth:
        width, depth, usual_radius = feature.width, feature.depth, 0.0
    else:
        cause = f"{feature.standard} has no size for a diameter of {mm(diameter)}; give its width and depth"
        raise feature.error(cause, "standard")
    radius = usual_radius if feature.radius is None else feature.radius
    wall = (diameter - bore) / 2
    if depth > wall - TOLERANCE:
        what = "wall" if bore else "radius"
        raise feature.error(
            f"its depth of {mm(depth)} cuts through the shaft's {what} of {mm(wall)}", "depth"
        )
    if radius > min(width / 2, depth) + TOLERANCE:
        cause = f"its radius of {mm(radius)} does not fit a width of {mm(width)} and a depth of {mm(depth)}"
        raise feature.error(cause, "radius")
    return width, depth, radius


def cut_keyseat(
    keyseat: Keyseat, diameter: float, bore: float, shaft_length: float, system: str
) -> KeyseatCut:
    key = key_size(keyseat.standard, diameter)
    width, depth, radius = _sizes(keyseat, key, diameter, bore, system)
    _check_walls(keyseat, diameter, width, depth, system)
    cutter = keyseat.cutter_diameter or 10 * depth
    if keyseat.form == "sled-runner" and cutter <= 2 * (depth + radius):
        raise keyseat.error("its cutter is too small to reach the depth", "cutter_diameter")
    start, end = keyseat.span
    is_open = start < TOLERANCE, end > shaft_length - TOLERANCE
    cut = KeyseatCut(keyseat, start, end, diameter, bore, width, depth, radius, cutter, *is_open, key)
    if cut.straight_length < TOLERANCE:
        wide, least = (show(size, LENGTH, system) for size in (width, keyseat.length - cut.straight_length))
        raise keyseat.error(
            f"at a width of {wide} it must be longer than {least}, which its ends take up", "length"
        )
    return cut


def cut_woodruff(keyseat: WoodruffKeyseat, diameter: float, bore: float, system: str) -> KeyseatCut:
    standard, sizes = woodruff_size(keyseat.standard, diameter), []
    for field, listed in (
        ("width", "width"),
        ("key_height", "height"),
        ("cutter_diameter", "diameter"),
        ("depth", "depth"),
    ):
        if (size := getattr(keyseat, field) or getattr(standard, listed, None)) is None:
            cause = f"{keyseat.standard} has no key for a diameter of {show(diameter, LENGTH, system)}"
            raise keyseat.error(f"{cause}; give its {field}", field)
        sizes.append(size)
    key = WoodruffSize(standard.name if standard and sizes == list(standard[1:]) else "", *sizes)
    if key.depth > key.diameter / 2:
        raise keyseat.error("it is deeper than its cutter's radius", "depth")
    if key.height <= key.depth:
        raise keyseat.error("its key must be higher than it is deep", "key_height")
    half = math.sqrt(key.depth * (key.diameter - key.depth))
    span = keyseat.x - half, keyseat.x + half
    _check_walls(keyseat, diameter, key.width, key.depth, system)
    return KeyseatCut(
        keyseat, *span, diameter, bore, key.width, key.depth, 0.0, key.diameter, False, False, key
    )


def _check_walls(keyseat: Feature, diameter: float, width: float, depth: float, system: str) -> None:
    if width >= diameter or depth < (diameter - math.sqrt(diameter**2 - width**2)) / 2 + TOLERANCE:
        wide = show(width, LENGTH, system)
        raise keyseat.error(f"at a width of {wide} it has no side walls; make it narrower or deeper", "width")


def cut_groove(groove: RingGroove, diameter: float, bore: float, system: str) -> GrooveCut:
    """Between two ring sizes the larger one's groove is cut, so that the solid outlives an edit."""
    ring = pattern = ring_size(groove.standard, diameter)
    listed = ring_diameters(groove.standard)
    if ring is None and min(listed) < diameter < max(listed):
        pattern = ring_size(groove.standard, min(size for size in listed if size > diameter))
    return GrooveCut(groove, diameter, bore, *_sizes(groove, pattern, diameter, bore, system), ring)

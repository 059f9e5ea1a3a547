"""Small Coin shapes, in the shaft's own axes."""

import math
from collections.abc import Sequence

from pivy import coin

Point = Sequence[float]
Colour = tuple[float, float, float]
X_AXIS = (1.0, 0.0, 0.0)


def group(*children: coin.SoNode) -> coin.SoNode:
    node = coin.SoSeparator()
    for child in children:
        node.addChild(child)
    return node


def painted(colour: Colour, *children: coin.SoNode) -> coin.SoNode:
    material = coin.SoMaterial()
    material.diffuseColor = tuple(0.9 * part for part in colour)
    material.emissiveColor = tuple(0.2 * part for part in colour)
    fineness = coin.SoComplexity()
    fineness.value = 0.9
    return group(material, fineness, *children)


def placed(at: Point, direction: Point, *children: coin.SoNode) -> coin.SoNode:
    """Coin's shapes stand along y; this turns them to `direction`."""
    transform = coin.SoTransform()
    transform.translation = tuple(at)
    transform.rotation = coin.SbRotation(coin.SbVec3f(0, 1, 0), coin.SbVec3f(*unit(direction)))
    return group(transform, *children)


def unit(vector: Point) -> tuple[float, ...]:
    length = math.hypot(*vector)
    return tuple(part / length for part in vector)


def moved(point: Point, direction: Point, distance: float) -> tuple[float, ...]:
    return tuple(p + distance * d for p, d in zip(point, unit(direction), strict=True))


def cone(tip: Point, direction: Point, length: float, radius: float) -> coin.SoNode:
    shape = coin.SoCone()
    shape.height, shape.bottomRadius = length, radius
    return placed(moved(tip, direction, -length / 2), direction, shape)


def cylinder(centre: Point, direction: Point, length: float, radius: float) -> coin.SoNode:
    shape = coin.SoCylinder()
    shape.height, shape.radius = length, radius
    return placed(centre, direction, shape)


def sleeve(x: float, length: float, radius: float) -> coin.SoNode:
    """A tube about the axis, open so that a bore stays open."""
    shape = coin.SoCylinder()
    shape.height, shape.radius, shape.parts = length, radius, coin.SoCylinder.SIDES
    return placed((x, 0, 0), X_AXIS, shape)


def box(centre: Point, sizes: Point) -> coin.SoNode:
    shape = coin.SoCube()
    shape.width, shape.height, shape.depth = sizes
    return placed(centre, (0, 1, 0), shape)


def line(points: Sequence[Point], width: float = 2, pattern: int = 0xFFFF) -> coin.SoNode:
    style, light, coordinates = coin.SoDrawStyle(), coin.SoLightModel(), coin.SoCoordinate3()
    style.lineWidth, style.linePattern = width, pattern
    light.model = coin.SoLightModel.BASE_COLOR
    coordinates.point.setValues(0, len(points), [tuple(point) for point in points])
    return group(style, light, coordinates, coin.SoLineSet())


def ring(x: float, radius: float, width: float = 2, pattern: int = 0xFFFF) -> coin.SoNode:
    angles = (math.tau * step / 64 for step in range(65))
    return line([(x, radius * math.cos(a), radius * math.sin(a)) for a in angles], width, pattern)


def helix(start: float, end: float, radius: float, turns: float) -> coin.SoNode:
    """Right-handed for positive turns."""
    count = max(math.ceil(32 * abs(turns)), 1)
    steps = ((start + (end - start) * i / count, math.tau * turns * i / count) for i in range(count + 1))
    return line([(x, radius * math.cos(angle), radius * math.sin(angle)) for x, angle in steps], 1)


def arrow(tip: Point, direction: Point, length: float, both_ways: bool = False) -> coin.SoNode:
    head = length / 3.5
    stem = length - head * (1 + both_ways)
    node = group(
        cone(tip, direction, head, head / 2.8),
        cylinder(moved(tip, direction, -head - stem / 2), direction, stem, head / 8),
    )
    if both_ways:
        node.addChild(cone(moved(tip, direction, -length), [-part for part in direction], head, head / 2.8))
    return node


def turning_arrow(
    centre: Point, axis: Point, radius: float, head: float, both_ways: bool = False
) -> coin.SoNode:
    """Most of a circle, in the right-handed sense about the axis."""
    angles = (math.radians(degrees) for degrees in range(40, 321, 7))
    points = [(radius * math.sin(a), 0.0, radius * math.cos(a)) for a in angles]
    node = placed(centre, axis, line(points, 3))
    for end, before in ((points[-1], points[-2]), (points[0], points[1]))[: 1 + both_ways]:
        heading = [e - b for e, b in zip(end, before, strict=True)]
        node.addChild(cone(moved(end, heading, 0.8 * head), heading, head, head / 2.8))
    return node

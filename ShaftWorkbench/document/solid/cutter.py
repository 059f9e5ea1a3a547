"""The space that a keyseat's cutter sweeps, made of planes, cylinders and tori."""

from dataclasses import dataclass

import numpy as np
import Part
from FreeCAD import Vector
from numpy.typing import NDArray

from ShaftWorkbench.design.geometry.features import KeyseatCut
from ShaftWorkbench.document.solid.arcs import torus_arc

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Cutter:
    """A cutter that comes down from +y to `floor`, and whose axis travels from x = `first` to `last`.

    `reach` is its own radius, and `corner` that of its cutting edge.
    """

    is_disc: bool
    first: float
    last: float
    floor: float
    half_width: float
    reach: float
    corner: float

    @classmethod
    def of(cls, keyseat: KeyseatCut) -> "Cutter":
        is_disc = keyseat.form != "end-milled"
        first = keyseat.start + (-keyseat.width if keyseat.open_left else keyseat.run_out)
        last = keyseat.end - (-keyseat.width if keyseat.open_right else keyseat.run_out)
        if keyseat.form == "woodruff":
            first = last = keyseat.feature.x
        reach = (keyseat.cutter_diameter if is_disc else keyseat.width) / 2
        floor = keyseat.diameter / 2 - keyseat.depth
        return cls(is_disc, first, last, floor, keyseat.width / 2, reach, keyseat.radius)

    def offsets(self, x: Array, z: Array) -> tuple[Array, Array]:
        """How far each (x, z) lies beyond its travel, and how far out towards its wall."""
        beyond = np.maximum(np.maximum(self.first - x, x - self.last), 0)
        return beyond, np.abs(z) if self.is_disc else np.hypot(beyond, z)

    def underside(self, x: Array, z: Array) -> Array:
        """The lowest y that it reaches over each (x, z); infinite beyond its ends."""
        beyond, across = self.offsets(x, z)
        into_corner = np.clip(across - self.half_width + self.corner, 0, self.corner)
        rise = self.corner - np.sqrt((self.corner - into_corner) * (self.corner + into_corner))
        if not self.is_disc:
            return np.where(across <= self.half_width, self.floor + rise, np.inf)
        drop = np.sqrt(np.maximum((self.reach - rise) ** 2 - beyond**2, 0))
        return np.where(drop > 0, self.floor + self.reach - drop, np.inf)

    def solid(self, top: float) -> Part.Solid:
        """The swept space, up to y = `top` at least."""
        if self.is_disc and self.first == self.last:
            return self._plunged_disc(top)
        shell = Part.Shell(self._disc_faces(top) if self.is_disc else self._end_mill_faces(top))
        shell.sewShape()
        solid = Part.Solid(shell)
        if solid.Volume < 0:
            solid.reverse()
        return solid

    def _plunged_disc(self, top: float) -> Part.Solid:
        axis, z = self.floor + self.reach, -self.half_width
        left, right = (Vector(self.first + side * self.reach, axis, z) for side in (-1, 1))
        lift = Vector(0, max(top - axis, self.reach), 0)
        rim = Part.Arc(left, Vector(self.first, self.floor, z), right).toShape()
        sides = Part.makePolygon([right, right + lift, left + lift, left]).Edges
        return Part.Face(Part.Wire([rim, *sides])).extrude(Vector(0, 0, 2 * self.half_width))

    def _flank(self, x: float, side: int, top: float) -> list[Part.Edge]:
        """The corner and the wall on one side of the cross-section at x, from the floor up."""
        wall, corner = self.half_width, self.corner
        foot = Vector(x, self.floor + corner, side * wall)
        edges = [Part.makeLine(foot, Vector(x, top, side * wall))]
        if corner:
            toe = Vector(x, self.floor, side * (wall - corner))
            outward = Vector(0, -1, 0) if self.is_disc else Vector(0, 0, side)
            edges.insert(0, torus_arc(toe, foot, toe + Vector(0, corner, 0), outward))
        return edges

    def _end_mill_faces(self, top: float) -> list[Part.Face]:
        faces = []
        for x, side, other_end in ((self.first, 1, self.last), (self.last, -1, self.first)):
            for edge in self._flank(x, side, top):
                faces.append(edge.extrude(Vector(other_end - x, 0, 0)))
                faces.append(edge.revolve(Vector(x, 0, 0), Vector(0, -1, 0), 180))
        faces.append(self._slot(top, self.half_width))
        if self.corner < self.half_width:
            faces.append(self._slot(self.floor, self.half_width - self.corner))
        return faces

    def _slot(self, y: float, radius: float) -> Part.Face:
        edges = []
        for x, side, other_end in ((self.first, 1, self.last), (self.last, -1, self.first)):
            start, end = Vector(x, y, side * radius), Vector(x, y, -side * radius)
            edges.append(Part.Arc(start, Vector(x - side * radius, y, 0), end).toShape())
            edges.append(Part.makeLine(end, Vector(other_end, y, end.z)))
        return Part.Face(Part.Wire(edges))

    def _disc_faces(self, top: float) -> list[Part.Face]:
        axis = self.floor + self.reach
        lift = Vector(0, max(top - axis, self.reach), 0)
        rim = self._rim(self.first)
        faces = [edge.extrude(Vector(self.last - self.first, 0, 0)) for edge in rim]
        for x, turn in ((self.first, -1), (self.last, 1)):
            for edge in self._rim(x):
                faces.append(edge.revolve(Vector(x, axis, 0), Vector(0, 0, turn), 90))
                upright = edge.copy()
                upright.rotate(Vector(x, axis, 0), Vector(0, 0, turn), 90)
                faces.append(upright.extrude(lift))
        # What is left open is flat: the two sides and the top.
        edges = [edge for face in faces for edge in face.Edges]
        sides = [
            [edge for edge in edges if all(abs(end.Z - z) < 1e-7 for end in edge.Vertexes)]
            for z in (-self.half_width, self.half_width)
        ]
        lid = [edge for edge in edges if all(abs(end.Y - axis - lift.y) < 1e-7 for end in edge.Vertexes)]
        for side in sides:
            bridge = Part.makeLine(
                *(end.Point for edge in side for end in edge.Vertexes if axis + lift.y / 2 < end.Y)
            )
            lid.append(bridge)
            side.append(bridge)
        return faces + [Part.Face(Part.Wire(Part.__sortEdges__(loop))) for loop in (*sides, lid)]

    def _rim(self, x: float) -> list[Part.Edge]:
        """The cross-section of a disc's edge at x: its corners and the flat between them."""
        edges = [edge for side in (-1, 1) for edge in self._flank(x, side, self.floor + self.reach)[:-1]]
        flat = self.half_width - self.corner
        if flat:
            edges.append(Part.makeLine(Vector(x, self.floor, -flat), Vector(x, self.floor, flat)))
        return edges

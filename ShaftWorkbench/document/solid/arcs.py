"""Arcs that revolve into true tori."""

import math

import Part
from FreeCAD import Vector


def torus_arc(start: Vector, end: Vector, centre: Vector, outward: Vector) -> Part.Edge:
    """The shorter arc about `centre`, to be revolved about an axis from which `outward` points away.

    The kernel sees a torus only if the circle's angles count from `outward`.
    """
    normal = (start - centre).normalize().cross((end - centre).normalize()).normalize()
    circle = Part.Circle(centre, normal, (start - centre).Length)
    circle.XAxis = outward
    first, last = (
        math.atan2((point - centre).dot(circle.YAxis), (point - centre).dot(outward))
        for point in (start, end)
    )
    return Part.Edge(circle, first, first + (last - first) % math.tau)

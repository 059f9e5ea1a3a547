"""Outlines of lines and arcs for the notch solver, and their factors."""

import math
from itertools import pairwise

from ShaftWorkbench.design.geometry.profile import Edge, Point
from ShaftWorkbench.engine.notches.solver.solution import solve
from ShaftWorkbench.engine.notches.solver.window import NotchPlace, cut_out


def path(*points):
    """Lines through (x, r), and arcs to (x, r, centre's x, centre's r)."""
    return [
        Edge(Point(*start[:2]), Point(*end[:2]), Point(*end[2:]) if end[2:] else None)
        for start, end in pairwise(points)
    ]


def level(r):
    return path((-900, r), (900, r))


def factors(
    outer, inner, start, end, diameter, bore=0.0, in_bore=False, poisson=0.3, fineness=1.0, reach=1.0
):
    place = NotchPlace(start, end, diameter, bore, min(0.05, diameter / 100), in_bore)
    return solve(cut_out(outer, inner, place, reach).window, poisson, fineness)


def shoulder(small, large, radius):
    """The fillet's foot, and the outline."""
    low, height = small / 2, min(radius, (large - small) / 2)
    foot = -math.sqrt(height * (2 * radius - height))
    face = [(0, large / 2)] if low + height < large / 2 else []
    return foot, path(
        (-900, low), (foot, low), (0, low + height, foot, low + radius), *face, (900, large / 2)
    )

"""Finds room on the screen for labels. Pixels count from the lower left corner."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

MARGIN = 8
_GAP = 4
_ROWS = 16
_TIDY_ROWS = 4


class Box(NamedTuple):
    left: float
    bottom: float
    width: float
    height: float

    def meets(self, other: "Box") -> bool:
        return (
            -self.width - _GAP < self.left - other.left < other.width + _GAP
            and -self.height - _GAP < self.bottom - other.bottom < other.height + _GAP
        )

    def nearest_to(self, point: complex) -> complex:
        return complex(
            min(max(point.real, self.left), self.left + self.width),
            min(max(point.imag, self.bottom), self.bottom + self.height),
        )

    def leader(self, anchor: complex) -> "Box":
        """The room that a line from the anchor to this box takes."""
        foot = self.nearest_to(anchor)
        run = foot - anchor
        return Box(min(anchor.real, foot.real), min(anchor.imag, foot.imag), abs(run.real), abs(run.imag))


def in_corner(size: complex, screen: complex, taken: list[Box]) -> Box | None:
    """The highest free place at the left edge."""
    tops = range(int(screen.imag) - MARGIN, int(size.imag), -2)
    return _first_free((Box(MARGIN, top - size.imag, size.real, size.imag) for top in tops), taken)


def beside(
    anchor: complex,
    outward: complex,
    clearance: float,
    size: complex,
    screen: complex,
    taken: list[Box],
    leaders: list[Box],
) -> Box | None:
    """The nearest free place that is `clearance` from the anchor, along `outward` (1 or 1j) or against it.

    A place where no leader runs behind a label is preferred.
    """
    along = outward * 1j
    across, lengthwise = (size.imag, size.real) if outward.imag else (size.real, size.imag)

    def candidates(rows: int, shifts: list[float]) -> Iterator[Box]:
        for row, shift, side in product(range(rows), shifts, (1, -1)):
            distance = clearance + across / 2 + row * (size.imag + 2 * _GAP)
            corner = anchor + side * distance * outward + shift * lengthwise * along - size / 2
            left = max(min(corner.real, screen.real - size.real - MARGIN), MARGIN)
            bottom = max(min(corner.imag, screen.imag - size.imag - MARGIN), MARGIN)
            yield Box(round(left), round(bottom), size.real, size.imag)

    tidy = (
        box
        for box in candidates(_TIDY_ROWS, [0, 0.4, -0.4])
        if not any(box.leader(anchor).meets(other) for other in taken)
    )
    shifts = sorted((step / 2 for step in range(-_ROWS, _ROWS + 1)), key=abs)
    return (
        _first_free(tidy, taken + leaders)
        or _first_free(candidates(_ROWS, shifts[:5]), taken)
        or _first_free(candidates(_ROWS, shifts), taken)
    )


def _first_free(candidates: Iterator[Box], taken: list[Box]) -> Box | None:
    return next((box for box in candidates if not any(box.meets(other) for other in taken)), None)

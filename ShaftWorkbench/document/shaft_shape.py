"""The Shape of a shaft object."""

from typing import Any

import Part

from ShaftWorkbench.design.geometry.layout import Layout
from ShaftWorkbench.document import reading, solid


def update(shaft: Any, layout: Layout) -> None:
    """Rebuild it, but only if its geometry has changed."""
    digest = reading.digest(layout, 11, with_names=False)
    if digest != shaft.Digest or shaft.Shape.isNull():
        shaft.Shape = solid.build_solid(layout)
        shaft.Digest = digest


def clear(shaft: Any) -> None:
    shaft.Shape, shaft.Digest = Part.Shape(), ""

"""Line widths and lettering, whatever the user's TechDraw preferences say."""

from typing import Any

import FreeCAD

from ShaftWorkbench.document.objects.protocols import DocumentObject
from ShaftWorkbench.drawing.plan.ink import ARROW, THICK, THIN
from ShaftWorkbench.drawing.plan.lettering import FONT, NORMAL
from ShaftWorkbench.drawing.techdraw.projecting import IS_THREADED, VERSION
from ShaftWorkbench.drawing.techdraw.records import move, pair, record_of, remember, users_shift

# Since FreeCAD 1.1 the fourth value is the opacity, and a cosmetic line that lacks it is invisible.
BLACK = (0.0, 0.0, 0.0, 1.0)
# Up to FreeCAD 0.20 a font's size is its em, and since then the height of its capitals.
FONT_FACTOR = 2.6 / NORMAL if IS_THREADED else 1.0
# TechDraw hangs a dimension line from its label: from the line to the label's X and Y, level and upright.
# Measured in its SVG, by the first version that each holds for.
_LABEL_OFFSETS = {
    (0, 20): (4.15j, -2.3 + 1.6j),
    (0, 21): (2.1j, -2.2 + 0.6j),
    (1, 1): (2.4j, -2.65 + 0.1j),
    (1, 2): (1.9j, -2.25 + 0.1j),
}

_VIEW = {"LineWidth": THICK, "ExtraWidth": THIN, "ArcCenterMarks": False, "KeepLabel": False}
_VIEW |= {"FaceTransparency": 100}
_DIMENSION = {
    "Font": FONT,
    "Fontsize": NORMAL * FONT_FACTOR,
    "Arrowsize": ARROW,
    "ArrowStyle": 0,  # Filled.
    "LineWidth": THIN,
    "Color": BLACK,
    "GapFactorISO": 0.0,
    "LineSpacingFactorISO": 2.0,
    "AllowSnap": False,
}


def label_offset(obj: DocumentObject, version: tuple[int, ...] = VERSION) -> complex:
    level, upright = _LABEL_OFFSETS[max(first for first in _LABEL_OFFSETS if first <= version)]
    return upright if obj.Type == "DistanceY" else level


def place_label(obj: DocumentObject, on_line: complex) -> None:
    """Put a dimension's line through this point of its view, plus what the user has moved it by."""
    move(obj, on_line + label_offset(obj), users_shift(obj))
    remember(obj, label_offset=pair(label_offset(obj)), newer_labels=IS_THREADED)


def set_known(obj: DocumentObject, values: dict[str, Any]) -> None:
    """Set those of the properties that this version of FreeCAD has."""
    for name, value in values.items():
        if name in obj.PropertiesList:
            setattr(obj, name, value)


def style(obj: DocumentObject) -> None:
    """Once for each object, as soon as there is a GUI; after that only to suit another version."""
    record, looks = record_of(obj), obj.ViewObject
    is_dimension, factor = obj.isDerivedFrom("TechDraw::DrawViewDimension"), record.get("font_factor")
    if is_dimension and (offset := _saved_label_offset(obj)) != label_offset(obj):
        place_label(obj, complex(*record["place"]) - offset)
    if not FreeCAD.GuiUp:
        return
    if factor is None:
        looks.Visibility = True
        set_known(looks, _DIMENSION if is_dimension else _VIEW)
        if is_dimension:
            is_radius = obj.Type == "Radius"
            looks.StandardAndStyle = "ISO Referencing" if is_radius else "ISO Oriented"
            looks.RenderingExtent = "Reduced" if is_radius or record["half"] else "Normal"
            looks.FlipArrowheads = record["flipped"]
    elif is_dimension and factor != FONT_FACTOR:
        looks.Fontsize = looks.Fontsize.Value / factor * FONT_FACTOR
    keep_symbol_size(obj)
    remember(obj, font_factor=FONT_FACTOR)


def keep_symbol_size(obj: DocumentObject) -> None:
    """FreeCAD 1.1 takes a symbol's pixel for 0.1 mm without this, which older versions do not save."""
    if not getattr(obj.ViewObject, "LegacyScaling", True):
        obj.ViewObject.LegacyScaling = True


def _saved_label_offset(obj: DocumentObject) -> complex:
    record = record_of(obj)
    if "label_offset" in record:
        return complex(*record["label_offset"])
    return label_offset(obj, (1, 0) if record["newer_labels"] else (0, 20))  # All that format 1 knew.

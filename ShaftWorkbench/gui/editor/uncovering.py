"""Moves the 3D view's picture into the part that the narrow editor leaves free, and back."""

from collections.abc import Callable
from typing import Any

import FreeCAD
import FreeCADGui

from ShaftWorkbench.gui.qt import QtCore, QtWidgets

_VIEW, _LEAST_SHARE = "Gui::View3DInventor", 0.25


def uncover(document: str, cover: QtWidgets.QWidget) -> Callable[[], None]:
    """`cover` is the editor's rectangle on the screen. Returns the way back."""
    if not _view_of(document):
        return lambda: None
    main = FreeCADGui.getMainWindow()
    main.setActiveWindow(_view_of(document))  # A drawing or a spreadsheet may be in front.
    centre = main.centralWidget()
    area = QtCore.QRect(centre.mapToGlobal(QtCore.QPoint()), centre.size())
    share = (cover.left() - area.left()) / area.width()
    if share < _LEAST_SHARE or not area.intersects(cover):
        return lambda: None
    _zoom_about_left_edge(document, share)
    return lambda: _zoom_about_left_edge(document, 1 / share)


def _view_of(document: str) -> Any:
    is_open = document in FreeCAD.listDocuments()
    return next(iter(FreeCADGui.getDocument(document).mdiViewsOfType(_VIEW) if is_open else ()), None)


def _zoom_about_left_edge(document: str, factor: float) -> None:
    if view := _view_of(document):
        camera, (width, height) = view.getCameraNode(), view.getSize()

        def half_width() -> float:
            volume = camera.getViewVolume(width / max(height, 1))
            depth = camera.focalDistance.getValue() / volume.getNearDist() if is_perspective else 1
            return float(volume.getWidth() * depth / 2)

        is_perspective = view.getCameraType() == "Perspective"
        before = half_width()
        camera.scaleHeight(1 / factor)
        turn = FreeCAD.Rotation(*camera.orientation.getValue().getValue())
        shift = turn.multVec(FreeCAD.Vector(half_width() - before, 0, 0))
        camera.position = tuple(FreeCAD.Vector(*camera.position.getValue().getValue()) + shift)

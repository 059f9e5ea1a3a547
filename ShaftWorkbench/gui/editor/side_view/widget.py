"""The side view's mouse and keyboard."""

from dataclasses import replace
from typing import Any

from ShaftWorkbench.figures.outline import View
from ShaftWorkbench.figures.picture import BLUE, INK, PAPER, RULE, Box, Picture, corners
from ShaftWorkbench.gui.editor.model import Model
from ShaftWorkbench.gui.editor.side_view import dragging
from ShaftWorkbench.gui.editor.side_view.dragging import DiameterDrag, Drag, ItemDrag, StepDrag
from ShaftWorkbench.gui.editor.side_view.sketch import Sketch, fitted
from ShaftWorkbench.gui.painting import Screen
from ShaftWorkbench.gui.qt import QtCore, QtGui, QtWidgets, mouse_position, translate

Qt = QtCore.Qt
_GRIP = 4  # Pixels within which an edge can be taken hold of.
_MOST_ZOOM = 40


class SideView(QtWidgets.QWidget):
    """`activated` asks for the form of what is selected, and `menu_wanted` gives a place on the screen."""

    activated = QtCore.Signal()
    menu_wanted = QtCore.Signal(object)

    def __init__(self, model: Model) -> None:
        super().__init__()
        self.model = model
        self.highlight: float | None = None
        self._areas: list[tuple[str, Box]] = []
        self._zoom, self._pan = 1.0, 0.0
        self._drag: Drag | None = None
        self._pressed: Any = None
        self._is_dragging = False
        self._timer = QtCore.QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._apply_live)
        self.setMinimumSize(360, 190)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.StrongFocus)
        self.setAccessibleName(translate("Shaft", "Side view"))
        self.setAccessibleDescription(
            translate(
                "Shaft", "Drag items, steps and diameters. Arrow keys select; with Shift they move an item."
            )
        )

    @property
    def view(self) -> View:
        if self._drag and self._is_dragging:
            return self._drag.view
        fit = fitted(self.model.state, self.width(), self.height(), Screen(self).font_size)
        spare = fit.along * self.model.state.edges[-1] * (self._zoom - 1)
        self._pan = min(max(self._pan, -spare), 0.0)
        return View(fit.left + self._pan, fit.along * self._zoom, fit.along * self._zoom, fit.axis)

    def area_of(self, name: str) -> Box:
        """Where a click picks an item, as last painted."""
        return next(area for other, area in self._areas if other == name)

    def paintEvent(self, _: object) -> None:
        model, screen, drag = self.model, Screen(self, 1.0), self._drag if self._is_dragging else None
        picture, state = screen.picture(), drag.preview() if drag else model.state
        if model.drafts:
            state = replace(state, result=None)
        faulty = model.fault.target if model.fault else ""
        sketch = Sketch(picture, screen.font_size, self.view, state, model.system, model.selected, faulty)
        if state.segments:
            sketch.draw(self.highlight)
        self._areas = sketch.areas
        if drag:
            _draw_caption(picture, drag.caption(), screen.font_size)
        frame = corners(0, 0, picture.width - 1, picture.height - 1)
        picture.line([*frame, frame[0]], BLUE if self.hasFocus() else RULE)
        with screen.painting(self) as painter:
            screen.paint(painter, picture)

    def mousePressEvent(self, event: QtGui.QMouseEvent) -> None:
        self._pressed = point = mouse_position(event)
        if event.button() == Qt.MiddleButton or not self.model.state.segments:
            return
        drag, view, state = self._drag_at(point), self.view, self.model.state
        x = dragging.snapped(view.on_shaft(point.x()), state.edges, view, self.model.system)
        is_on_shaft = 0 <= x <= state.edges[-1]
        if isinstance(drag, ItemDrag):
            self.model.select(drag.name)
        elif drag or is_on_shaft:
            name = drag.name if drag else state.segments[state.index_at(view.on_shaft(point.x()))]
            self.model.select(name, x if is_on_shaft else None)
        self._drag = drag if event.button() == Qt.LeftButton else None

    def mouseMoveEvent(self, event: QtGui.QMouseEvent) -> None:
        point, drag = mouse_position(event), self._drag
        if self._pressed is None or not event.buttons():
            if self._drag:  # FreeCAD swallows the release during a long recompute.
                self.mouseReleaseEvent(event)
            self._hover(point)
        elif drag is None:
            self._pan += point.x() - self._pressed.x()
            self._pressed = point
            self.update()
        elif self._is_dragging or (point - self._pressed).manhattanLength() >= _GRIP:
            keys = event.modifiers()
            drag.move(point - self._pressed, not keys & Qt.ControlModifier, bool(keys & Qt.ShiftModifier))
            self._is_dragging = self._may_move(drag)
            if self._is_dragging and drag.is_live and not self._timer.isActive():
                self._timer.start(30)
            self.update()

    def mouseReleaseEvent(self, _: object) -> None:
        drag = self._drag if self._is_dragging else None
        self._let_go()
        if drag:
            drag.apply()

    def mouseDoubleClickEvent(self, event: QtGui.QMouseEvent) -> None:
        if event.button() == Qt.LeftButton:
            self.activated.emit()

    def contextMenuEvent(self, event: QtGui.QContextMenuEvent) -> None:
        self._let_go()
        self.menu_wanted.emit(event.globalPos())

    def wheelEvent(self, event: QtGui.QWheelEvent) -> None:
        if self._drag is None:
            pixel = mouse_position(event).x()
            x = self.view.on_shaft(pixel)
            self._zoom = min(max(self._zoom * 1.25 ** (event.angleDelta().y() / 120), 1.0), _MOST_ZOOM)
            shift = pixel - self.view.x(x)
            self._pan += shift
            self.update()

    def keyPressEvent(self, event: QtGui.QKeyEvent) -> None:
        key, drag = event.key(), self._drag
        direction = (key == Qt.Key_Right) - (key == Qt.Key_Left)
        if drag and key == Qt.Key_Escape:
            self._let_go()
            if drag.has_edited:
                self.model.undo()
        elif drag:
            return
        elif direction and event.modifiers() & Qt.ShiftModifier:
            self._nudge(direction)
        elif direction:
            self._select_next(direction)
        elif key in (Qt.Key_Delete, Qt.Key_Backspace):
            self.model.delete_selected()
        elif key in (Qt.Key_Return, Qt.Key_Enter):
            self.activated.emit()
        elif key == Qt.Key_Home:
            self._zoom = 1.0
            self.update()
        else:
            super().keyPressEvent(event)

    def _apply_live(self) -> None:
        # A progress bar lets timers fire during a recompute.
        if self._drag and self.model.shaft and not self.model.doc.Recomputing:
            self._drag.apply()

    def _let_go(self) -> None:
        self._timer.stop()
        self._drag, self._pressed, self._is_dragging = None, None, False
        self.update()

    def _may_move(self, drag: Drag) -> bool:
        if drag.is_bound():
            self.model.refused.emit(translate("Shaft", "An expression sets this. Change it in its field."))
        return not drag.is_bound()

    def _drag_at(self, point: QtCore.QPointF) -> Drag | None:
        model, view, state = self.model, self.view, self.model.state
        spot = Box(point.x(), point.y(), point.x(), point.y())
        hits = [
            ((a.right - a.left) * (a.bottom - a.top), name) for name, a in self._areas if a.overlaps(spot)
        ]
        if hits := [hit for hit in hits if state.items.get(hit[1])]:
            return ItemDrag(model, view, min(hits)[1])
        if not state.segments:
            return None
        x, height = view.on_shaft(point.x()), view.axis - point.y()
        index = min(range(len(state.segments)), key=lambda i: abs(state.edges[i + 1] - x))
        step = state.edges[index + 1]
        if (
            abs(view.x(step) - point.x()) <= _GRIP
            and abs(height) <= state.radius_at(step) * view.along + _GRIP
        ):
            return StepDrag(model, view, index)
        if 0 <= x <= state.edges[-1] and abs(abs(height) - state.radius_at(x) * view.along) <= _GRIP - 1:
            return DiameterDrag(model, view, state.index_at(x), 1 if height > 0 else -1, x)
        return None

    def _hover(self, point: QtCore.QPointF) -> None:
        drag = self._drag_at(point)
        if isinstance(drag, ItemDrag):
            cursor = Qt.OpenHandCursor
            hint = translate("Shaft", "{name}: drag to move it. Ctrl turns snapping off.")
        elif isinstance(drag, StepDrag):
            cursor = Qt.SplitHCursor
            hint = translate("Shaft", "Drag to move this step. With Shift, all to its right moves too.")
        elif drag:
            cursor = Qt.SplitVCursor
            hint = translate("Shaft", "Drag to another standard diameter. Ctrl turns snapping off.")
        else:
            cursor = Qt.ArrowCursor
            hint = translate("Shaft", "Click to select, right-click to add something here, scroll to zoom.")
        self.setCursor(cursor)
        self.model.hinted.emit(hint.format(name=drag.item.name if isinstance(drag, ItemDrag) else ""))

    def _select_next(self, direction: int) -> None:
        state = self.model.state
        places = dict(zip(state.segments, state.edges, strict=False))
        places |= {name: item.x for name, item in state.items.items() if item}
        if names := sorted(places, key=lambda name: places[name]):
            index = names.index(self.model.selected) + direction if self.model.selected in names else 0
            self.model.select(names[index % len(names)])

    def _nudge(self, direction: int) -> None:
        model = self.model
        if model.state.items.get(model.selected):
            drag = ItemDrag(model, self.view, model.selected)
            drag.nudge(direction)
            if self._may_move(drag):
                drag.apply()


def _draw_caption(picture: Picture, text: str, size: float) -> None:
    right = picture.width - 4
    picture.box(right - picture.text_width(text, size, False) - 12, 4, right, 1.2 * size + 8, INK)
    picture.text(right - 6, size + 5, text, "end", PAPER, size)

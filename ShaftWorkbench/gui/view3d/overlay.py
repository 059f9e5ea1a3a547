"""Labels in the 3D view. They are laid out on the screen for each frame, so they never overlap."""

from functools import lru_cache

import FreeCADGui
from pivy import coin

from ShaftWorkbench.gui.qt import QtCore, QtGui
from ShaftWorkbench.gui.view3d import label_layout, shapes
from ShaftWorkbench.gui.view3d.glyphs import Outline
from ShaftWorkbench.gui.view3d.label_layout import Box
from ShaftWorkbench.gui.view3d.marks import Label

_CUBE = 140  # The corner that FreeCAD's navigation cube takes.
_WIDEST = 560
_LONGEST_TEXT = 400


class Overlay:
    """The labels of one shaft. `boxes` is where each lay in the last frame."""

    def __init__(self) -> None:
        self.labels: list[Label] = []
        self.boxes: dict[int, Box] = {}
        self.peers = [self]  # Those of the whole document, in the order in which they are drawn.
        self._outline = Outline((0.0, 1.0), (1.0,))
        self._parts: list[_LabelNode] = []
        self._switch = coin.SoSwitch()
        self._callback = coin.SoCallback()
        self.node = coin.SoAnnotation()
        self.node.renderCaching = self.node.renderCulling = coin.SoSeparator.OFF
        self.node.addChild(self._callback)
        self.node.addChild(self._switch)
        self._switch.enableNotify(False)  # A change during a frame must not ask for the next one.
        self._callback.setCallback(self._on_traversal)

    def show(self, labels: list[Label], outline: Outline) -> None:
        self.labels, self._outline, self.boxes = labels, outline, {}
        ratio = FreeCADGui.getMainWindow().devicePixelRatioF()
        self._switch.removeAllChildren()
        self._parts = [_LabelNode(label, ratio) for label in labels]
        # All leaders first, so that none crosses a label.
        for node in [part.leader for part in self._parts] + [part.picture for part in self._parts]:
            self._switch.addChild(node)
        self.node.touch()

    def _on_traversal(self, _: object, action: coin.SoAction) -> None:
        # Labels count neither for picking nor for fitting the view.
        is_frame = action.isOfType(coin.SoGLRenderAction.getClassTypeId())
        self._switch.whichChild = coin.SO_SWITCH_ALL if is_frame else coin.SO_SWITCH_NONE
        if is_frame and self._parts:
            self._lay_out(_Projection(action.getState()))

    def _corners(self, screen: complex) -> "dict[_LabelNode, Box]":
        """The verdicts of all shafts stand together, and go before any other label."""
        places: dict[_LabelNode, Box] = {}
        for peer in self.peers:
            for label, part in zip(peer.labels, peer._parts, strict=True):
                if label.x is None and (box := label_layout.in_corner(part.size, screen, [*places.values()])):
                    places[part] = box
        return places

    def _lay_out(self, view: "_Projection") -> None:
        outline = self._outline
        corners = self._corners(view.screen)
        earlier = self.peers[: self.peers.index(self)]
        taken = [*corners.values(), *(box for other in earlier for box in other.boxes.values())]
        self.boxes = {}
        (start, _), (end, _) = view.to_screen(0), view.to_screen(outline.edges[-1])
        outward = 1 if abs((end - start).imag) > 1.5 * abs((end - start).real) + 1 else 1j
        leaders: list[Box] = []
        taken.append(Box(view.screen.real - _CUBE, view.screen.imag - _CUBE, _CUBE, _CUBE))
        for index, (label, part) in enumerate(zip(self.labels, self._parts, strict=True)):
            anchor, depth = view.to_screen(outline.edges[-1] / 2 if label.x is None else label.x)
            box, leader = None, []
            if label.x is None:
                depth, box = 0.5, corners.get(part)
            elif view.shows(anchor, depth):
                anchor = complex(round(anchor.real) + 0.5, anchor.imag)  # For a crisp line.
                scale = view.pixels_per_mm(anchor, depth)
                clearance = (outline.greatest_radius + 1.3 * outline.size) * scale + 10
                box = label_layout.beside(anchor, outward, clearance, part.size, view.screen, taken, leaders)
                if box:
                    leaders.append(box.leader(anchor))
                    foot = box.nearest_to(anchor)
                    side = 1 if ((foot - anchor) / outward).real > 0 else -1
                    leader = [anchor + side * outward * min(outline.radii_at(label.x)) * scale, foot]
            if box:
                taken.append(box)
                self.boxes[index] = box
            corner = view.to_model(complex(box.left + 0.25, box.bottom + 0.25), depth) if box else None
            part.move(corner, [view.to_model(point, depth) for point in leader])


class _Projection:
    """Between the shaft's axes and pixels, with a depth from 0 to 1."""

    def __init__(self, state: coin.SoState) -> None:
        self.screen = complex(*coin.SoViewportRegionElement.get(state).getViewportSizePixels().getValue())
        self._matrix = coin.SbMatrix(coin.SoModelMatrixElement.get(state).getValue())
        self._matrix.multRight(coin.SoViewVolumeElement.get(state).getMatrix())
        self._inverse = self._matrix.inverse()

    def to_screen(self, x: float) -> tuple[complex, float]:
        across, up, depth = self._matrix.multVecMatrix(coin.SbVec3f(x, 0, 0)).getValue()
        return complex((across + 1) * self.screen.real, (up + 1) * self.screen.imag) / 2, (depth + 1) / 2

    def to_model(self, pixel: complex, depth: float) -> coin.SbVec3f:
        across, up = 2 * pixel.real / self.screen.real - 1, 2 * pixel.imag / self.screen.imag - 1
        return self._inverse.multVecMatrix(coin.SbVec3f(across, up, 2 * depth - 1))

    def shows(self, pixel: complex, depth: float) -> bool:
        return 0 <= pixel.real <= self.screen.real and 0 <= pixel.imag <= self.screen.imag and 0 <= depth <= 1

    def pixels_per_mm(self, pixel: complex, depth: float) -> float:
        return 100 / max(
            float((self.to_model(pixel + 100, depth) - self.to_model(pixel, depth)).length()), 1e-9
        )


class _LabelNode:
    def __init__(self, label: Label, ratio: float) -> None:
        width, height, pixels = _paint(label, ratio)
        self.size = complex(width, height)
        image, self._place, self._ends = coin.SoImage(), coin.SoTranslation(), coin.SoCoordinate3()
        image.image.setValue(coin.SbVec2s(width, height), 3, pixels)
        self.picture, self.leader = coin.SoSwitch(), coin.SoSwitch()
        self.picture.addChild(_uncached(self._place, image))
        light = coin.SoLightModel()
        light.model = coin.SoLightModel.BASE_COLOR
        strokes = [light, self._ends]
        # A pale edge keeps the line visible on a dark background.
        for colour, line_width in (((1, 1, 1), 3), ((0.1, 0.1, 0.1), 1)):
            paint, style = coin.SoBaseColor(), coin.SoDrawStyle()
            paint.rgb, style.lineWidth = colour, (line_width + 2 * label.is_bold) * ratio
            strokes += [paint, style, coin.SoLineSet()]
        self.leader.addChild(_uncached(*strokes))

    def move(self, corner: coin.SbVec3f, leader: list[coin.SbVec3f]) -> None:
        self.picture.whichChild = coin.SO_SWITCH_NONE if corner is None else 0
        self.leader.whichChild = 0 if leader else coin.SO_SWITCH_NONE
        if corner is not None:
            self._place.translation = corner
        if leader:
            self._ends.point.setValues(0, 2, [point.getValue() for point in leader])


def _uncached(*children: coin.SoNode) -> coin.SoNode:
    node = shapes.group(*children)
    node.renderCaching = node.renderCulling = coin.SoSeparator.OFF
    return node


@lru_cache(maxsize=256)
def _paint(label: Label, ratio: float) -> tuple[int, int, bytes]:
    """Width, height and RGB rows from the bottom up. Each label brings its own background, for any theme."""
    font = QtGui.QFont()
    font.setPixelSize(round((14 if label.is_bold else 12) * ratio))
    font.setBold(label.is_bold)
    text, flags = f"{label.grade.symbol} {label.text[:_LONGEST_TEXT]}", QtCore.Qt.TextWordWrap
    flags = int(getattr(flags, "value", flags))
    bounds = QtGui.QFontMetrics(font).boundingRect(QtCore.QRect(0, 0, round(_WIDEST * ratio), 0), flags, text)
    pad = round((5 if label.is_bold else 3) * ratio)
    width = (bounds.width() + 3 * pad + 3) // 4 * 4  # Qt pads other widths.
    height = bounds.height() + 2 * pad
    image = QtGui.QImage(width, height, QtGui.QImage.Format_RGB888)
    colour, ink = (QtGui.QColor.fromRgbF(*rgb) for rgb in (label.grade.colour, label.grade.ink))
    white, black = QtGui.QColor("white"), QtGui.QColor("black")
    edge = round(2 * ratio)
    image.fill(white if label.is_bold else colour)
    painter = QtGui.QPainter(image)
    painter.fillRect(image.rect().adjusted(edge, edge, -edge, -edge), colour if label.is_bold else white)
    painter.setFont(font)
    painter.setPen(ink if label.is_bold else black)
    painter.drawText(
        QtCore.QRect((width - bounds.width()) // 2, pad, bounds.width() + 1, height), flags, text
    )
    painter.end()
    flipped = image.transformed(QtGui.QTransform.fromScale(1, -1))
    return width, height, bytes(flipped.constBits())

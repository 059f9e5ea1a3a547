"""A page's pixels, on screen and in its exports, to see that what it holds can be seen."""

import subprocess

import FreeCADGui
import numpy as np

from harness.gui_session import QtCore, QtGui, QtWidgets, pump
from ShaftWorkbench.drawing.export import tracing
from ShaftWorkbench.drawing.export.files import export_page
from ShaftWorkbench.drawing.plan.ink import Box
from ShaftWorkbench.drawing.plan.marks import Linear
from ShaftWorkbench.drawing.techdraw import records
from ShaftWorkbench.drawing.techdraw.projecting import settle
from ShaftWorkbench.drawing.techdraw.snapshots import flat

PIXELS_PER_MM = 10  # As in TechDraw's scene.


class Picture:
    def __init__(self, image):
        image = image.convertToFormat(QtGui.QImage.Format_RGBA8888)
        pixels = np.frombuffer(bytes(image.constBits()), np.uint8).reshape(image.height(), image.width(), 4)
        self.rgb = pixels[::-1, :, :3]

    def within(self, box):
        left, bottom, right, top = (max(0, round(edge * PIXELS_PER_MM)) for edge in box)
        return self.rgb[bottom : top + 1, left : right + 1].astype(int)

    def has_ink(self, box):
        return bool((self.within(box).max(axis=2) < 160).any())

    def has_red(self, box):
        pixels = self.within(box)
        return bool((pixels[..., 0] - pixels[..., 1] > 150).any())


def page_canvas():
    """The active window's view of a page."""
    main = FreeCADGui.getMainWindow()
    window = main.findChild(QtWidgets.QMdiArea).currentSubWindow()
    return next(view for view in main.findChildren(QtWidgets.QGraphicsView) if window.isAncestorOf(view))


def on_screen(drawing):
    drawing.Page.ViewObject.doubleClicked()
    settle()
    pump(0.2)
    template = drawing.Page.Template
    width, height = (round(size.Value * PIXELS_PER_MM) for size in (template.Width, template.Height))
    image = QtGui.QImage(width, height, QtGui.QImage.Format_RGB32)
    image.fill(QtCore.Qt.white)
    canvas = page_canvas()
    canvas.resetTransform()
    sheet = QtCore.QRect(canvas.mapFromScene(QtCore.QPointF(0, -height)), image.size())
    painter = QtGui.QPainter(image)
    try:
        canvas.render(painter, QtCore.QRectF(image.rect()), sheet)
    finally:
        painter.end()
    return Picture(image)


def in_pdf(drawing, folder):
    """It is printed from the SVG, and so stands for both."""
    export_page(drawing, folder / "page.pdf")
    options = ["-r", str(25.4 * PIXELS_PER_MM), "-singlefile"]
    subprocess.run(["pdftoppm", *options, folder / "page.pdf", folder / "page"], check=True)
    return Picture(QtGui.QImage(str(folder / "page.ppm")))


def unseen(drawing, picture):
    """The keys of the objects that lack a line or a text in the picture, each with the first such place."""
    missing = {}
    for key, obj in records.planned_objects(drawing.Page).items():
        if obj.Visibility and (blank := [box for box in _inked_boxes(obj) if not picture.has_ink(box)]):
            missing[key] = blank[0].centre
    return missing


def _inked_boxes(obj):
    if obj.TypeId == "TechDraw::DrawViewDimension":
        mark = tracing.mark_of(obj)
        on_line = [Box.around([mark.label]).grown(0.5)] if isinstance(mark, Linear) else []
        return [*on_line, mark.ink.texts[0].box]
    if obj.TypeId == "TechDraw::DrawViewPart":
        # Not splines, for which TechDraw draws an approximation: FreeCAD 26.3 may take their chord.
        edges = [e for e in obj.getVisibleEdges() if e.Curve.TypeId in ("Part::GeomLine", "Part::GeomCircle")]
        places = (records.place_of(obj) + flat(edge.discretize(3)[1]).conjugate() for edge in edges)
        return [Box.around([place]).grown(0.3) for place in places]
    ink = tracing.picture_of(obj)[0]
    middles = [Box.around([(start + end) / 2]).grown(0.3) for start, end in ink.lines]
    return middles + [text.box for text in ink.texts if text.words]

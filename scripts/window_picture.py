"""Takes a picture of FreeCAD's window with a document in it. Run it by `run_in_freecad(..., gui=True)`."""

import time

import FreeCAD
import FreeCADGui

from ShaftWorkbench.design.io.files import replacing
from ShaftWorkbench.document import api
from ShaftWorkbench.gui import workbench
from ShaftWorkbench.gui.qt import QtWidgets
from ShaftWorkbench.gui.view3d import redrawing

WINDOW_SIZE = (1440, 810)


def show_workbench() -> None:
    """Switch a new profile to our workbench, with the tree as its only panel."""
    if "ShaftWorkbench" not in FreeCADGui.listWorkbenches():
        workbench.register()
    FreeCADGui.activateWorkbench("ShaftWorkbench")
    # FreeCAD 1.1 lays an empty task panel over the 3D view.
    FreeCAD.ParamGet("User parameter:BaseApp/MainWindow/DockWindows/OverlayRight").SetString("Widgets", "")
    _settle()
    for dock in FreeCADGui.getMainWindow().findChildren(QtWidgets.QDockWidget):
        dock.setVisible(dock.objectName() in ("Combo View", "Model"))


def save_picture(arguments: list[str]) -> int:
    """[document, PNG file to write]"""
    source, target = arguments
    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/View").SetInt("AntiAliasing", 3)
    show_workbench()
    window = FreeCADGui.getMainWindow()
    window.showNormal()
    window.setGeometry(0, 0, *WINDOW_SIZE)
    doc = FreeCAD.openDocument(source)
    _settle()
    for shaft in api.shafts(doc):
        FreeCADGui.getDocument(doc.Name).toggleTreeItem(shaft, 2)
    for splitter in window.findChildren(QtWidgets.QSplitter):
        splitter.setSizes([1, 0])  # All the room for the tree.
    redrawing.frame(doc, turn=True)
    window.statusBar().hide()
    _settle()
    area = window.geometry()
    picture = QtWidgets.QApplication.primaryScreen().grabWindow(0, *area.getRect())
    with replacing(target) as scratch:
        if not picture.save(str(scratch), "PNG"):
            raise OSError("Qt could not save the picture")
    return 0


def _settle() -> None:
    for _ in range(40):
        QtWidgets.QApplication.processEvents()
        time.sleep(0.02)

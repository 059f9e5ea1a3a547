"""Functions that test_freecad_finder.py runs in FreeCAD, as a module of a copy of the package."""

import json
import os
import sys

import FreeCAD


class Proxy:
    def execute(self, obj):
        pass


def echo(arguments):
    FreeCAD.Console.PrintMessage("noise\n")
    FreeCAD.Console.PrintError("noise\n")
    print("|".join(arguments))
    print("σ too high", file=sys.stderr)
    return 7


def raise_error(arguments):
    raise ValueError("no such shaft")


def leave(arguments):
    sys.exit(4)


def die(arguments):
    os._exit(0)


def describe(arguments):
    import numpy

    general = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/General")
    facts = {
        "documents": list(FreeCAD.listDocuments()),
        "gui": bool(FreeCAD.GuiUp),
        "numpy": numpy.__file__,
        "version": FreeCAD.Version()[:3],
        "splash": general.GetBool("ShowSplasher", True),
        "profile": FreeCAD.getUserAppDataDir(),
    }
    print(json.dumps(facts))
    return 0


def save(arguments):
    document = FreeCAD.newDocument()
    document.addObject("App::FeaturePython", "Thing").Proxy = Proxy()
    document.saveAs(os.path.abspath(arguments[0]))
    return 0


def reopen(arguments):
    del sys.modules[__name__]  # FreeCAD trusts a module that is already imported, wherever it lies.
    print(type(FreeCAD.openDocument(arguments[0]).Thing.Proxy).__name__)
    return 0


def photograph(arguments):
    import FreeCADGui

    document = FreeCAD.newDocument()
    document.addObject("Part::Box", "Box")
    document.recompute()
    FreeCADGui.updateGui()
    FreeCADGui.ActiveDocument.ActiveView.saveImage(arguments[0], 200, 100)
    print("saved")
    return 0

"""Qt's own tools find every visible text, and their translation reaches the widgets."""

import ast
import re
from xml.etree import ElementTree

import FreeCADGui
import pytest

from harness.freecad_session import CHECKOUT, new_document
from harness.gui_session import QtCore, QtWidgets, pump
from harness.installing import run
from ShaftWorkbench.design.model import ITEM_TYPES
from ShaftWorkbench.document import api
from ShaftWorkbench.document.starters import starting_design
from ShaftWorkbench.gui.commands import toolbars
from ShaftWorkbench.gui.editor.opening import open_editor

pytestmark = pytest.mark.skipif(QtCore.qVersion() < "6", reason="Qt 5's lupdate does not read Python")


def write_translations(folder):
    script = CHECKOUT / "scripts" / "write_translations.py"
    run("python3", script, folder, folder=folder, variables={"PYTHONPATH": str(CHECKOUT)})


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """With the template, and a compiled translation that puts every text in brackets."""
    folder = tmp_path_factory.mktemp("translations")
    write_translations(folder)
    tree = ElementTree.parse(folder / "ShaftWorkbench.ts")
    tree.getroot().set("language", "de")
    for message in tree.iter("message"):
        message.find("translation").attrib.clear()
        message.find("translation").text = f"⟦{message.findtext('source')}⟧"
    tree.write(folder / "ShaftWorkbench_de.ts", encoding="utf-8")
    write_translations(folder)
    return folder


class Translator(QtCore.QTranslator):
    def __init__(self):
        super().__init__()
        self.unknown = set()

    def translate(self, context, text, *more):
        translated = super().translate(context, text, *more)
        if context == "Shaft" and text and not translated:
            self.unknown.add(text)
        return translated or None


@pytest.fixture
def translator(folder):
    translator = Translator()
    assert translator.load(str(folder / "ShaftWorkbench_de.qm"))
    QtCore.QCoreApplication.installTranslator(translator)
    yield translator
    QtCore.QCoreApplication.removeTranslator(translator)


def test_lupdate_finds_every_marked_text(folder):
    contexts = ElementTree.parse(folder / "ShaftWorkbench.ts").iter("context")
    extracted = {(each.findtext("name"), text.text) for each in contexts for text in each.iter("source")}
    marked = {
        tuple(argument.value for argument in node.args)
        for path in (CHECKOUT / "ShaftWorkbench" / "gui").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", "") in ("translate", "QT_TRANSLATE_NOOP")
        and all(isinstance(argument, ast.Constant) for argument in node.args)
    }
    assert ("Workbench", "Shaft items") in marked
    assert marked - extracted == set()


def captions(window):
    for kind in (QtWidgets.QAbstractButton, QtWidgets.QLabel):
        yield from (widget.text() for widget in window.findChildren(kind))
    for bar in window.findChildren(QtWidgets.QTabBar):
        yield from map(bar.tabText, range(bar.count()))


def test_the_commands_and_the_editor_with_every_form_are_translated(translator):
    FreeCADGui.activateWorkbench("ShaftWorkbench")
    entries = [entry for toolbar in toolbars.register().values() for entry in toolbar.values()]
    shown = {text for entry in entries for key, text in entry.GetResources().items() if key != "Pixmap"}
    with new_document() as doc:
        window = open_editor(api.add_shaft(doc, starting_design("mm")))
        for tabs in (window.tabs, window.results.tabs):
            for index in range(tabs.count()):
                tabs.setCurrentIndex(index)
                window.grab()
        shown |= set(captions(window))
        for cls in ITEM_TYPES.values():
            window.model.add_item(cls)
            pump()
            form = window.page.forms.form
            shown |= {text for row in form.rows.values() for text in (row.label.text(), row.widget.toolTip())}
            window.model.undo()
        window.accept()
    assert translator.unknown == set()
    assert {"⟦Pitch diameter⟧", "⟦Diagrams⟧", "⟦New shaft⟧"} <= shown
    english = {text for text in shown if re.search("[a-z]{3}", text) and "⟦" not in text}
    assert english == set()

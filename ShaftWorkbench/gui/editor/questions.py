"""What the editor asks before it throws work away. None means: go on editing."""

from ShaftWorkbench.design.io.spectra import load_spectrum
from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.gui.dialogs.common import ask_open_path, message_box
from ShaftWorkbench.gui.qt import QtWidgets, run_modal, translate


def keep_changes(parent: QtWidgets.QWidget) -> bool | None:
    question = translate("Shaft", "Keep your changes to the shaft?")
    return _ask(parent, question, translate("Shaft", "Keep"), translate("Shaft", "Discard"))


def undo_other_commands(parent: QtWidgets.QWidget, steps: list[str]) -> bool | None:
    question = translate(
        "Shaft",
        "Other commands ran while the editor was open, so these steps are finished:\n\n{steps}\n\n"
        "Undo them too?",
    ).format(steps="\n".join(f"• {step}" for step in reversed(steps)))
    return _ask(
        parent, question, translate("Shaft", "Undo everything"), translate("Shaft", "Keep these steps")
    )


def _ask(parent: QtWidgets.QWidget, question: str, yes: str, no: str) -> bool | None:
    box = message_box(QtWidgets.QMessageBox.Question, translate("Shaft", "Shaft editor"), question, parent)
    agreed = box.addButton(yes, QtWidgets.QMessageBox.YesRole)
    declined = box.addButton(no, QtWidgets.QMessageBox.NoRole)
    box.addButton(translate("Shaft", "Go on editing"), QtWidgets.QMessageBox.RejectRole)
    box.setDefaultButton(agreed)
    run_modal(box)
    return {agreed: True, declined: False}.get(box.clickedButton())


def ask_spectrum(parent: QtWidgets.QWidget) -> tuple[LoadCase, ...]:
    """The cases of a file that the user chooses; none if the dialog is cancelled."""
    title, tables = translate("Shaft", "Import load spectrum"), translate("Shaft", "Tables")
    path = ask_open_path(parent, title, f"{tables} (*.csv *.tsv *.txt)")
    return load_spectrum(path) if path else ()

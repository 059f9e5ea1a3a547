"""The table of segments."""

from dataclasses import replace

from ShaftWorkbench.design.fields import Spec, specs
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.document import editing
from ShaftWorkbench.gui.editor.forms.field_table import FieldTable
from ShaftWorkbench.gui.editor.forms.pasting import Pasted, read_pasted
from ShaftWorkbench.gui.editor.model import Model
from ShaftWorkbench.gui.qt import QT_TRANSLATE_NOOP, QtWidgets, translate

_SHOWN = ("length", "diameter", "fillet", "bore", "fit", "end_diameter")
COLUMNS = tuple(spec for name in _SHOWN for spec in specs(Segment) if spec.name == name)


class SegmentTable(FieldTable):
    def __init__(self, model: Model) -> None:
        columns = [
            replace(spec, label=QT_TRANSLATE_NOOP("Shaft", "End Ø")) if spec.name == "end_diameter" else spec
            for spec in COLUMNS
        ]
        super().__init__(model, columns, translate("Shaft", "Segments"))

    def names(self) -> list[str]:
        return self.editor.state.segments

    def insert(self) -> None:
        self.editor.insert_segment()

    def copied_fields(self) -> list[Spec]:
        return [*COLUMNS, *(s for s in specs(Segment) if s.kind == "quantity" and s not in COLUMNS)]

    def paste(self, over_all: bool = False) -> None:
        """A whole table replaces the segments; loose cells go in at the current one."""
        model = self.editor
        row, column = (0, 0) if over_all else (max(self.currentRow(), 0), max(self.currentColumn(), 0))
        with model.refusing():
            pasted = read_pasted(QtWidgets.QApplication.clipboard().text(), COLUMNS[column:], model.system)
            if not (over_all or pasted.has_header):
                self._write(pasted, row)
            elif pasted.is_whole or len(pasted.rows) == self.rowCount():
                self._write(pasted, None if pasted.is_whole else 0)
            else:
                model.refused.emit(translate("Shaft", "Clipboard: each row needs a length and a diameter"))

    def _write(self, pasted: Pasted, first: int | None) -> None:
        model, rows = self.editor, pasted.rows
        for name, row in zip(model.state.segments[first or 0 :], rows, strict=False):
            for field in _SHOWN if first is None else row:
                model.drafts.pop((name, field), None)
        if first is None:
            model.edit(lambda _: editing.replace_segments(model.shaft, rows))
        else:
            model.edit(lambda _: editing.write_segments(model.shaft, rows, first))
        message = translate("Shaft", "Rows pasted: {count}.").format(count=len(rows))
        if pasted.skipped:
            message += " " + translate("Shaft", "Columns left out: {names}.").format(
                names=", ".join(pasted.skipped)
            )
        model.hinted.emit(message)

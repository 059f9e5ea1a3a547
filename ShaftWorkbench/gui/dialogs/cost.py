"""The dialogs for the parts list, the ranking of materials and the comparison of shafts."""

from dataclasses import replace

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.material import Material
from ShaftWorkbench.document import api
from ShaftWorkbench.document.objects.protocols import Document, Shaft
from ShaftWorkbench.document.objects.quantities import user_system
from ShaftWorkbench.engine.redesign.ranking import MATERIAL_BOUND_SETTINGS, Candidate, rank_materials
from ShaftWorkbench.gui.dialogs.common import busy
from ShaftWorkbench.gui.dialogs.prices import PricesDialog
from ShaftWorkbench.gui.dialogs.tables import TableDialog
from ShaftWorkbench.gui.qt import translate
from ShaftWorkbench.gui.widgets import on_screen
from ShaftWorkbench.report.content.cost_tables import (
    cost_table,
    parts_table,
    ranking_table,
    shafts_table,
    side_by_side,
)
from ShaftWorkbench.report.content.tables import Table

_MOST_WARNINGS = 3


def show_parts(shaft: Shaft) -> None:
    PartsDialog(shaft).run()


def show_materials(shaft: Shaft) -> None:
    MaterialsDialog(shaft).run()


def compare_shafts(doc: Document) -> None:
    ShaftsDialog(doc).run()


def use_material(shaft: Shaft, material: Material) -> None:
    """One undo step. What was given for the old material's bar is cleared."""
    with api.undo_step(shaft.Document, translate("Shaft", "Use material")):
        api.set_material(shaft, material)
        if analysis := api.analysis_of(shaft):
            for field in MATERIAL_BOUND_SETTINGS:
                api.write_field(analysis, field, None)


class PartsDialog(TableDialog):
    def __init__(self, shaft: Shaft) -> None:
        label = translate("Shaft", "Parts list of {shaft}").format(shaft=shaft.Label)
        super().__init__(shaft.Document, label, self._tables(shaft), shaft.Units)
        self.shaft = shaft
        self.add_button(translate("Shaft", "Prices and rates…"), self._edit_prices)

    @staticmethod
    def _tables(shaft: Shaft) -> list[Table]:
        result = api.result_of(shaft)
        return [parts_table(result), cost_table(result)]

    def _edit_prices(self) -> None:
        if PricesDialog(self.shaft, self).run():
            self.show_tables(self._tables(self.shaft))


class MaterialsDialog(TableDialog):
    def __init__(self, shaft: Shaft) -> None:
        candidates, table = self._ranked(shaft)
        label = translate("Shaft", "Materials for {shaft}").format(shaft=shaft.Label)
        super().__init__(shaft.Document, label, [table], shaft.Units)
        self.shaft, self.candidates, self.design = shaft, candidates, api.design_of(shaft)
        self.add_button(translate("Shaft", "Prices and rates…"), self._edit_prices)
        self.use = self.add_button(translate("Shaft", "Use this material"), self._use)
        self.use.setToolTip(
            translate("Shaft", "Also clears the stock price and the cutting energy, if given")
        )
        self.views[0].row_chosen.connect(self._chosen)
        self._chosen(-1)

    @staticmethod
    def _ranked(shaft: Shaft) -> tuple[list[Candidate], Table]:
        with busy():
            design = api.design_of(shaft)
            candidates = rank_materials(design)
            return candidates, ranking_table(design, candidates)

    def _chosen(self, row: int) -> None:
        candidate = self.candidates[row] if row >= 0 else None
        self.use.setEnabled(candidate is not None and candidate.design.material != self.design.material)
        self.say(
            self._description(candidate) if candidate else translate("Shaft", "Select a material."),
        )

    def _description(self, candidate: Candidate) -> str:
        """Its source, and the warnings that the present material does not have."""
        material = candidate.design.material
        own = next(other.result for other in self.candidates if other.design.material == self.design.material)
        known = own.warnings if own else ()
        new = [w for w in candidate.result.warnings if w not in known] if candidate.result else []
        lines = [
            f"{material.name}: {material.source}".rstrip(": "),
            *(on_screen(w, self.design) for w in new[:_MOST_WARNINGS]),
        ]
        if len(new) > _MOST_WARNINGS:
            lines.append(translate("Shaft", "More warnings: {count}").format(count=len(new) - _MOST_WARNINGS))
        return "\n".join(lines)

    def _use(self) -> None:
        (row,) = self.views[0].selected_rows()
        use_material(self.shaft, self.candidates[row].design.material)
        self.accept()

    def _edit_prices(self) -> None:
        if PricesDialog(self.shaft, self).run():
            self.candidates, table = self._ranked(self.shaft)
            self.show_tables([table])


class ShaftsDialog(TableDialog):
    def __init__(self, doc: Document) -> None:
        results, problems = [], []
        with busy():
            for shaft in api.shafts(doc):
                try:
                    result = api.result_of(shaft)
                except DesignError as error:
                    problems.append((shaft.Label, on_screen(error)))
                else:  # A duplicate has its original's name, but a label of its own.
                    results.append(replace(result, design=replace(result.design, name=shaft.Label)))
        systems = {result.design.units for result in results}
        system = systems.pop() if len(systems) == 1 else user_system()
        table = shafts_table(results, problems)
        super().__init__(doc, translate("Shaft", "Shafts compared"), [side_by_side(table, system)], system)
        self._exported = table
        self.views[0].horizontalHeader().setSectionsClickable(False)
        if len(results) + len(problems) == 1:
            self.say(
                translate("Shaft", "Use Duplicate shaft to make a variant to compare this one with."),
            )

    @property
    def tables(self) -> list[Table]:
        """With a row for each shaft, whose cells are numbers."""
        return [self._exported]

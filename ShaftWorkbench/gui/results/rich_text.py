"""Working and tables as Qt's rich text."""

from collections.abc import Sequence
from html import escape

from ShaftWorkbench.engine.check import Step
from ShaftWorkbench.figures.notation import runs_html, symbol_html, working_rows
from ShaftWorkbench.figures.picture import FAINT, GREY, RED
from ShaftWorkbench.gui.qt import QtWidgets
from ShaftWorkbench.gui.theme import Theme
from ShaftWorkbench.report.content.tables import Table


class Reader(QtWidgets.QTextBrowser):
    """Keeps its place while one topic is brought up to date."""

    def __init__(self) -> None:
        super().__init__()
        self._topic: object = None
        self._html = ""
        self._place = 0
        self.setOpenLinks(False)
        self.verticalScrollBar().actionTriggered.connect(self._remember_place)
        self.verticalScrollBar().rangeChanged.connect(self._return_to_place)

    def show_html(self, html: str, topic: object = None) -> None:
        if html and topic != self._topic:
            self._topic, self._place = topic, 0
        if html != self._html:
            self._html = html
            self.setHtml(html)
            self._return_to_place()

    def _remember_place(self, *_: object) -> None:
        self._place = self.verticalScrollBar().sliderPosition()

    def _return_to_place(self, *_: object) -> None:
        self.verticalScrollBar().setValue(self._place)


def dimmed(text: str, theme: Theme) -> str:
    return f'<span style="color:{theme[GREY].name()}">{escape(text)}</span>'


def working_html(steps: Sequence[Step], system: str, theme: Theme) -> str:
    rows = []
    for row in working_rows(steps, system):
        sides = [runs_html(runs) for runs in (row.formula, row.numbers) if runs]
        result = f"<b>{escape(row.result).replace(' ', '&nbsp;')}</b>"
        equation = "<br>= ".join([*sides, result]) if row.numbers else " = ".join([*sides, result])
        source = f"<br><small>{dimmed(row.source, theme)}</small>" if row.source else ""
        rows.append(
            f'<td width="38%">{escape(row.label)}{source}</td>'
            f'<td align="right" style="white-space:nowrap">{runs_html(row.symbol)}</td>'
            f'<td width="55%">= {equation}</td>'
        )
    return _striped(rows, theme)


def table_html(table: Table, system: str, theme: Theme, symbols: Sequence[str] = ()) -> str:
    """`symbols` are set as such in the headings and the notes."""

    def typeset(html: str) -> str:
        for symbol in symbols:
            html = html.replace(f" {symbol}", f" {symbol_html(symbol)}")
        return html

    def cells(tag: str, texts: list[str], style: str = "") -> str:
        return "".join(
            f'<{tag} align="{"right" if column.dimension else "left"}"'
            f' style="white-space:pre; padding-right:4px; {style}">{escape(text)}</{tag}>'
            for column, text in zip(table.columns, texts, strict=True)
        )

    failed = f"color:{theme[RED].name()}"
    header = cells("th", [caption.replace(" (", "\n(") for caption in table.header(system)])
    rows = [
        cells("td", row, failed * (index in table.failed)) for index, row in enumerate(table.texts(system))
    ]
    notes = "".join(f"<p>{dimmed(note, theme)}</p>" for note in table.notes)
    return _striped([typeset(header), *rows], theme) + typeset(notes)


def _striped(rows: list[str], theme: Theme) -> str:
    shade = f' bgcolor="{theme[FAINT].name()}"'
    body = "".join(f"<tr{shade * (index % 2 == 0)}>{row}</tr>" for index, row in enumerate(rows))
    return f'<table width="100%" cellspacing="0" cellpadding="2">{body}</table>' if rows else ""

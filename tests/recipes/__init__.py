"""The recipes of docs/extending.md, as edits to a copy of the add-on. Each folder holds one RECIPE."""

import ast
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from harness.freecad_session import CHECKOUT


class Entry(NamedTuple):
    """One more entry at the end of the module-level dict or tuple `table`, with `code` above the table."""

    path: str
    table: str
    entry: str
    code: str = ""

    def added_to(self, text):
        statement = next(s for s in ast.parse(text).body if _assigned_name(s) == self.table)
        table = statement.value.args[-1] if isinstance(statement.value, ast.Call) else statement.value
        last = (table.values if isinstance(table, ast.Dict) else table.elts)[-1]
        lines = text.encode().splitlines(keepends=True)  # ast counts columns in bytes.
        line, column = lines[last.end_lineno - 1], last.end_col_offset
        lines[last.end_lineno - 1] = line[:column] + f", {self.entry}".encode() + line[column:]
        lines.insert(statement.lineno - 1, f"{self.code}\n".encode())
        return b"".join(lines).decode()


class Recipe(NamedTuple):
    """`new_files` are paths in the add-on, each copied from the file of that name in `folder`.

    The folder's probe.py asserts that the changed add-on does all that it should.
    """

    folder: Path
    new_files: tuple[str, ...]
    entries: tuple[Entry, ...]

    @property
    def files(self):
        """All that it touches."""
        return list(dict.fromkeys([*self.new_files, *(entry.path for entry in self.entries)]))

    def apply(self, copy):
        for name in ("ShaftWorkbench", "icons", "tests/harness"):
            shutil.copytree(CHECKOUT / name, copy / name)
        for name in ("Init.py", "InitGui.py", "package.xml"):
            shutil.copy(CHECKOUT / name, copy)
        for path in self.new_files:
            shutil.copy(self.folder / Path(path).name, copy / path)
        for entry in self.entries:
            path = copy / entry.path
            path.write_text(entry.added_to(path.read_text(encoding="utf-8")), encoding="utf-8")

    def run(self, copy, *arguments):
        """Python, in the copy and with nothing of the checkout on its path."""
        inherited = (p for p in os.environ.get("PYTHONPATH", "").split(os.pathsep) if p)
        outside = [p for p in inherited if not Path(p).resolve().is_relative_to(CHECKOUT)]
        variables = {**os.environ, "PYTHONPATH": os.pathsep.join([str(copy), str(copy / "tests"), *outside])}
        command = [sys.executable, *map(str, arguments)]
        return subprocess.run(command, cwd=copy, env=variables, capture_output=True, text=True, timeout=600)


def _assigned_name(statement):
    target = getattr(statement, "target", None) or getattr(statement, "targets", [None])[0]
    return getattr(target, "id", None)

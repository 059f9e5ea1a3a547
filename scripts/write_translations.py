"""The work of scripts/translations. It runs beside conda-forge's FreeCAD, which brings Qt's tools."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from harness.freecad_session import CHECKOUT, QT_TOOLS, load_freecad


def main(folder: Path) -> None:
    load_freecad()
    from ShaftWorkbench.gui.declared_texts import declared_texts

    folder.mkdir(parents=True, exist_ok=True)
    template, languages = folder / "ShaftWorkbench.ts", sorted(folder.glob("ShaftWorkbench_*.ts"))
    template.unlink(missing_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        declared = Path(scratch, "declared.py")
        lines = (f'translate("Shaft", {json.dumps(text, ensure_ascii=False)})\n' for text in declared_texts())
        declared.write_text("".join(lines), encoding="utf-8")
        sources = [*sorted((CHECKOUT / "ShaftWorkbench" / "gui").rglob("*.py")), declared]
        options = ["-locations", "none", "-no-obsolete", "-source-language", "en_GB"]
        subprocess.run([QT_TOOLS / "lupdate", *options, *sources, "-ts", template, *languages], check=True)
    for language in languages:
        subprocess.run([QT_TOOLS / "lrelease", language], check=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]).absolute())

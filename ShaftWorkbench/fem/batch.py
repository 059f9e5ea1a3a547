"""The command line's `compare`, which runs in FreeCAD."""

import json
import sys

from ShaftWorkbench.document import api
from ShaftWorkbench.document.batch import job, opened_shaft
from ShaftWorkbench.fem.study import Study
from ShaftWorkbench.report.console import table_text
from ShaftWorkbench.report.content.comparison import comparison_table


@job
def compare(source: str, output: str, label: str, level: str, case: str, *flags: str) -> None:
    """`output` is the .inp or .msh to write. It may be empty, and so may `case`."""
    with opened_shaft(source, label) as shaft:
        result = api.result_of(shaft)
    study = Study(result, level, "frequency" in flags, solves="export_only" not in flags, case=case)
    if "export_only" in flags:
        study.export(output)
        return
    study.progress = lambda share, text: print(f"{text}...", file=sys.stderr)
    comparison = study.compare(output or None).comparison
    if "json" in flags:
        print(json.dumps(comparison.to_dict(), indent=2, allow_nan=False))
    else:
        print(table_text(comparison_table(comparison), comparison.units))

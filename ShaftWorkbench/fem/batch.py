"""The command line's `compare`, which runs in FreeCAD."""

import json
import sys

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.document import api
from ShaftWorkbench.document.batch import opened_shaft, refuse
from ShaftWorkbench.fem.study import Study
from ShaftWorkbench.report.console import table_text
from ShaftWorkbench.report.content.comparison import comparison_table


def compare(arguments: list[str]) -> int:
    """[design file or document, .inp or .msh to write, the shaft's label, level, load case, *flags]

    The second, the third and the load case may be empty.
    """
    source, output, label, level, case, *flags = arguments
    try:
        with opened_shaft(source, label) as shaft:
            result = api.result_of(shaft)
        study = Study(result, level, "frequency" in flags, solves="export_only" not in flags, case=case)
        if "export_only" in flags:
            study.export(output)
            return 0
        study.progress = lambda share, text: print(f"{text}...", file=sys.stderr)
        comparison = study.compare(output or None).comparison
    except DesignError as error:
        return refuse(error)
    if "json" in flags:
        print(json.dumps(comparison.to_dict(), indent=2, allow_nan=False))
    else:
        print(table_text(comparison_table(comparison), comparison.units))
    return 0

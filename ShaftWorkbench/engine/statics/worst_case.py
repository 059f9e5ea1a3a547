"""Runs the checks that need no history on each load case, and names the worst."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from ShaftWorkbench.design.model import Design
from ShaftWorkbench.engine.check import Check, Finding, Identity, identity
from ShaftWorkbench.engine.statics.solution import Statics


def in_worst_case(
    find: Callable[[Design, Statics], Iterable[Finding]], design: Design, statics: Statics
) -> list[Finding]:
    """Figures and warnings are those of all cases together."""
    findings = list(find(design, statics))
    if not design.cases:
        return findings
    worst: dict[Identity, Check] = {}
    for case in design.cases:
        for check in find(replace(design, cases=(case,)), statics.in_cases((case,))):
            if isinstance(check, Check):
                key = identity(check)
                if key not in worst or check.utilisation > worst[key].utilisation:
                    worst[key] = replace(check, case=case.name)
    return [*worst.values(), *(finding for finding in findings if not isinstance(finding, Check))]

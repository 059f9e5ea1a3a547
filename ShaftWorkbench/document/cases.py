"""Edits of the load cases, which loads know by name. Like `api`, it opens no transaction."""

from collections.abc import Iterable, Sequence
from itertools import count

from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.document import api
from ShaftWorkbench.document.objects import reading
from ShaftWorkbench.document.objects.protocols import DocumentObject, ItemObject, Shaft
from ShaftWorkbench.document.objects.structure import cases_of, items_of, list_of, name_of


def add_case(shaft: Shaft) -> DocumentObject:
    """The first takes all the time and later ones none, so that the shares still add up."""
    taken = {name_of(case).casefold() for case in cases_of(shaft)}
    name = next(name for n in count(len(taken) + 1) if (name := f"Case {n}").casefold() not in taken)
    return api.add_cases(shaft, [LoadCase(name=name, share=0.0 if taken else 1.0)])[0]


def replace_cases(shaft: Shaft, cases: Sequence[LoadCase]) -> None:
    """A load that names a case which is now gone is in error."""
    for case in cases_of(shaft):
        api.remove(case)
    api.add_cases(shaft, cases)


def rename(case: DocumentObject, name: str) -> None:
    """The loads that name it follow."""
    shaft, old = reading.owner_of(case), name_of(case).casefold()
    others = {name_of(other).casefold() for other in cases_of(shaft) if other != case}
    if "," in name or name.casefold() in others:
        raise reading.fault(case, "it needs a name of its own, with no comma in it", "name")
    api.write_field(case, "name", name)
    for load in _loads_naming(shaft, old) if old not in others else ():
        _name_cases(load, (name if each.casefold() == old else each for each in named_cases(load)))


def delete(case: DocumentObject) -> None:
    """A load that acts in it alone keeps its name and is in error, since with none it would act in all."""
    old = name_of(case).casefold()
    for load in _loads_naming(reading.owner_of(case), old):
        if left := [each for each in named_cases(load) if each.casefold() != old]:
            _name_cases(load, left)
    api.remove(case)


def named_cases(load: ItemObject) -> list[str]:
    """None for a load that acts in all."""
    return [name.strip() for name in load.Cases.split(",") if name.strip()]


def acts_in(load: ItemObject, case: DocumentObject) -> bool:
    names = named_cases(load)
    return not names or name_of(case).casefold() in map(str.casefold, names)


def set_acting(load: ItemObject, case: DocumentObject, acts: bool) -> None:
    """Let a load act in a case, or not. Names of cases that are gone are dropped."""
    cases = cases_of(reading.owner_of(load))
    chosen = [other for other in cases if (acts if other == case else acts_in(load, other))]
    if not chosen:
        raise reading.fault(load, "it must act in at least one load case; else delete it")
    _name_cases(load, map(name_of, chosen) if len(chosen) < len(cases) else ())


def loads_of(shaft: Shaft) -> list[ItemObject]:
    return [item for item in items_of(shaft) if list_of(item) == "loads" and hasattr(item, "Cases")]


def _loads_naming(shaft: Shaft, folded: str) -> list[ItemObject]:
    return [load for load in loads_of(shaft) if folded in map(str.casefold, named_cases(load))]


def _name_cases(load: ItemObject, names: Iterable[str]) -> None:
    api.write_field(load, "cases", ", ".join(names))

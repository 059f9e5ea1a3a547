"""The names that a shaft has given out, and how they pass from one solid's elements to the next one's.

A name stays with the element that the same objects make in the same role. Where that element has fallen into
pieces, it goes to the piece that covers most of its old place; where elements have merged, one has all their
names. The name of an element that is gone is kept free, and is given back if the element returns.
"""

import json
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple
from zlib import crc32

import numpy as np

from ShaftWorkbench.document.solid.cutter import Array

# The least and the most of: the share of its owner's length, and the cosine and sine of its direction.
Box = list[float]
_PADDING = 0.02
_MOST_UNUSED = 1000
# Where the seam of a new shaft lies: opposite a keyseat that has not been turned.
SEAM = math.pi


class Frame(NamedTuple):
    """Where a segment or a feature lies."""

    start: float
    length: float
    angle: float


class Element(NamedTuple):
    """A face, edge or vertex, known by sets of keys.

    It is the same as an earlier one that shares an `exact` key with it, or else a `kin` key. One that is the
    same as no other takes the name of a vanished one with which it shares a key of `heritage`.
    """

    owners: tuple[str, ...]
    role: str
    points: Array
    exact: frozenset[str]
    kin: frozenset[str] = frozenset()
    heritage: frozenset[str] = frozenset()


@dataclass
class Entry:
    """`number` is FreeCAD's for the element that bears the name, from 1; 0 while none does."""

    name: str
    kind: str
    number: int = 0
    owner: str = ""
    box: Box = field(default_factory=list)
    exact: list[str] = field(default_factory=list)
    kin: list[str] = field(default_factory=list)
    heritage: list[str] = field(default_factory=list)

    @property
    def element(self) -> str:
        return f"{self.kind}{self.number}"


@dataclass
class Register:
    """`digest` and `owners` are those of the solid that it describes.

    `held` is the name that each link holds, where FreeCAD does not keep that.
    """

    digest: str = ""
    seam: float = SEAM
    owners: list[str] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    held: dict[str, str] = field(default_factory=dict)

    @classmethod
    def parse(cls, text: str) -> "Register":
        """An empty one if the text is not a register's: the solid is then named afresh."""
        try:
            digest, seam, owners, entries, held = json.loads(text)
            return cls(digest, float(seam), owners, [Entry(*entry) for entry in entries], held)
        except (ValueError, TypeError):
            return cls()

    def text(self) -> str:
        unused = [entry.name for entry in self.entries if not entry.number]
        dropped = set(unused[:-_MOST_UNUSED])
        entries = [list(vars(entry).values()) for entry in self.entries if entry.name not in dropped]
        return json.dumps([self.digest, self.seam, self.owners, entries, self.held], separators=(",", ":"))

    def elements(self) -> dict[str, str]:
        """Such as "Face3", by name. An element's oldest name comes first."""
        return {entry.name: entry.element for entry in self.entries if entry.number}

    def preset(self, elements: Mapping[str, str]) -> None:
        """Start afresh from the names that the next solid's elements bear already."""
        parts = ((name, re.split(r"(\d+)", element)) for name, element in elements.items())
        self.entries = [Entry(name, kind, int(number)) for name, (kind, number, _) in parts]

    def begin(self, frames: Mapping[str, Frame]) -> None:
        """Announce the next solid, by the places of its owners."""
        self._frames, self._changed_owners = frames, set(frames) ^ set(self.owners)
        old_order = [each for each in self.owners if each in frames]
        if old_order != [each for each in frames if each in self.owners]:
            self._changed_owners |= set(frames)
        self.owners = list(frames)

    def enter(self, kind: str, elements: Sequence[Element]) -> list[list[str]]:
        """Pass the names on to the next solid's elements of one kind, and return each one's."""
        entries = [entry for entry in self.entries if entry.kind == kind]
        used = [entry for entry in entries if entry.number and entry.box]
        unused = [entry for entry in entries if not entry.number]
        by_key: dict[str, list[int]] = defaultdict(list)
        for number, element in enumerate(elements, 1):
            for key in element.exact | element.kin | element.heritage:
                by_key[key].append(number)

        def related(entry: Entry) -> dict[int, Element]:
            keys = (*entry.exact, *entry.kin, *entry.heritage)
            return {number: elements[number - 1] for key in keys for number in by_key.get(key, ())}

        for entry in used:
            entry.number = self._best(entry, related(entry), "exact")
        for keys in ("kin", "heritage"):
            taken = {entry.number for entry in entries}
            for entry in used:
                entry.number = entry.number or self._best(entry, related(entry), keys, taken)
        for entry in unused:
            entry.number = self._best(entry, related(entry), "exact")
        taken, names = {entry.number for entry in entries}, {entry.name for entry in self.entries}
        for number, element in enumerate(elements, 1):
            if number not in taken:
                entries.append(Entry(_new_name(element, names), kind, number))
                self.entries.append(entries[-1])
        held: list[list[str]] = [[] for _ in elements]
        for entry in entries:
            if entry.number:
                self._describe(entry, elements[entry.number - 1])
                held[entry.number - 1].append(entry.name)
        return held

    def _best(
        self, entry: Entry, related: Mapping[int, Element], keys: str, taken: Iterable[int] = ()
    ) -> int:
        """The number of the element that takes an entry's name by one set of keys, or 0."""
        found = {
            n: each for n, each in related.items() if not getattr(each, keys).isdisjoint(getattr(entry, keys))
        }
        if keys == "heritage":
            # A face passes to another segment only when one of the two is new, deleted or moved.
            found = {
                number: each
                for number, each in found.items()
                if number not in taken
                and (entry.kind != "Face" or self._changed_owners & {entry.owner, *each.owners})
            }
        elif keys == "kin":
            # What has a name of its own takes another only if it has grown over that one's place.
            found = {n: each for n, each in found.items() if n not in taken or self._overlap(entry, each) > 0}
        if len(found) < 2:
            return next(iter(found), 0)
        ranks = {
            number: (not each.kin.isdisjoint(entry.kin), self._overlap(entry, each), number == entry.number)
            for number, each in sorted(found.items())
        }
        return max(ranks, key=lambda number: ranks[number])

    def _overlap(self, entry: Entry, element: Element) -> float:
        """Intersection over union of their boxes; less than 0 by their distance if they are apart."""
        old = np.array(entry.box)
        new = np.array(self._box(entry.owner if entry.owner in self._frames else element.owners[0], element))
        common = np.minimum(old[3:], new[3:]) - np.maximum(old[:3], new[:3]) + 2 * _PADDING
        if common.min() <= 0:
            return -float(abs(old - new).sum())
        sizes = sum((box[3:] - box[:3] + 2 * _PADDING).prod() for box in (old, new))
        return float(common.prod() / (sizes - common.prod()))

    def _box(self, owner: str, element: Element) -> Box:
        start, length, angle = self._frames.get(owner, Frame(0.0, 1.0, 0.0))
        back, rows = complex(math.cos(angle), -math.sin(angle)), []
        for x, y, z in element.points.tolist():
            direction = complex(y, z) * back / max(math.hypot(y, z), 1e-6)
            rows.append(((x - start) / length, direction.real, direction.imag))
        return [round(pick(column), 5) for pick in (min, max) for column in zip(*rows, strict=True)]

    def _describe(self, entry: Entry, element: Element) -> None:
        """A name on a face that segments share remembers whose it is, for when they part again."""
        if entry.owner not in element.owners:
            entry.owner = element.owners[0]
        entry.box = self._box(entry.owner, element)
        entry.exact = sorted(element.exact.intersection(entry.exact) or element.exact)
        entry.kin = sorted(element.kin.intersection(entry.kin) or element.kin)
        entry.heritage = sorted(element.heritage)


def _new_name(element: Element, taken: set[str]) -> str:
    """Such as Segment002_1f0c3a_seat_n. It depends on the element alone, unless that name is taken.

    FreeCAD would take digits at its end for an index.
    """
    owner = re.sub(r"[^A-Za-z0-9]", "", element.owners[0].partition("#")[0])
    first = crc32(" ".join(sorted(element.exact)).encode()) % 16**6
    name = next(name for n in count(first) if (name := f"{owner}_{n:06x}_{element.role}_n") not in taken)
    taken.add(name)
    return name

"""Finds the links to an object's faces, edges and vertices, and points them elsewhere."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ShaftWorkbench.document.objects.protocols import DocumentObject

# FreeCAD's mark on an element that a link has lost.
MISSING = "?"
_ELEMENT = re.compile(r"(.*\.)?(\??(?:Face|Edge|Vertex)\d+)")


@dataclass(frozen=True)
class Link:
    """One element in a link property: the one at `position` among those of its `group`th object."""

    user: DocumentObject
    property: str
    group: int
    position: int

    def key(self) -> str:
        return f"{self.user.FullName.partition('#')[2]}.{self.property}.{self.group}.{self.position}"

    def element(self) -> str:
        return _groups(self.user, self.property)[self.group][1][self.position].rpartition(".")[2]

    def point_to(self, *elements: str) -> None:
        """Further elements replace those that follow it in the property."""
        groups = _groups(self.user, self.property)
        subs = groups[self.group][1]
        old = list(subs)
        for position, element in enumerate(elements, self.position):
            subs[position] = "".join(subs[position].rpartition(".")[:2]) + element
        if subs != old:
            is_list = isinstance(getattr(self.user, self.property), list)
            setattr(self.user, self.property, groups if is_list else groups[0])


def links_to(target: DocumentObject, users: Iterable[DocumentObject]) -> Iterator[Link]:
    """Also those that reach it through an App::Link or a container."""
    for user in {user.FullName: user for user in users}.values():
        for name in user.PropertiesList:
            if re.search("LinkSub|XLink", user.getTypeIdOfProperty(name)):
                for group, (root, subs) in enumerate(_groups(user, name)):
                    for position, sub in enumerate(subs):
                        if (match := _ELEMENT.fullmatch(sub)) and _holder(root, match[1] or "") == target:
                            yield Link(user, name, group, position)


def _holder(root: DocumentObject, path: str) -> DocumentObject | None:
    found: DocumentObject | None = root.getSubObject(path, 1) if path else root
    return found and found.getLinkedObject(True)


def _groups(user: DocumentObject, name: str) -> list[tuple[DocumentObject, list[str]]]:
    value = getattr(user, name)
    values = value if isinstance(value, list) else [value]
    groups = [each if isinstance(each, tuple) else (each, []) for each in values]
    return [(root, [subs] if isinstance(subs, str) else list(subs)) for root, subs in groups if root]

"""What the view providers of objects without a solid have in common."""

from typing import ClassVar

from pivy import coin

from ShaftWorkbench.document.objects.protocols import ViewObject
from ShaftWorkbench.document.proxies import Stateless
from ShaftWorkbench.gui.qt import icon_path

_MODE = "Standard"


class TreeView(Stateless):
    ICON: ClassVar[str]

    def attach(self, view: ViewObject) -> None:
        self.view, self.root = view, coin.SoSeparator()
        view.addDisplayMode(self.root, _MODE)  # Without one, the tree greys it out.

    def getDisplayModes(self, _: object) -> list[str]:
        return [_MODE]

    def getDefaultDisplayMode(self) -> str:
        return _MODE

    def getIcon(self) -> str:
        return icon_path(self.ICON)

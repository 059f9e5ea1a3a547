"""What every command of the toolbar and the menu is made of."""

from collections.abc import Callable
from dataclasses import dataclass

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.gui.dialogs.common import show_problem
from ShaftWorkbench.gui.qt import icon_path
from ShaftWorkbench.gui.selection import selected_shaft
from ShaftWorkbench.requirements import remedy


@dataclass(frozen=True)
class Command:
    """`run` takes no arguments; a DesignError that it raises is shown to the user. Most need a shaft."""

    icon: str
    text: str
    tip: str
    run: Callable[[], object]
    is_active: Callable[[], object] = selected_shaft

    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": icon_path(self.icon), "MenuText": self.text, "ToolTip": self.tip}

    def IsActive(self) -> bool:
        return bool(self.is_active())

    def Activated(self) -> None:
        try:
            self.run()
        except DesignError as error:
            show_problem(self.text.rstrip("…"), error)
        except ImportError:
            if not (message := remedy()):
                raise
            show_problem(self.text.rstrip("…"), message)


@dataclass(frozen=True)
class Group:
    """Commands that share a drop-down button in the toolbar, and a submenu."""

    title: str
    commands: dict[str, Command]

    def GetCommands(self) -> tuple[str, ...]:
        return tuple(self.commands)

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.title, "ToolTip": self.title}

    def IsActive(self) -> bool:
        return next(iter(self.commands.values())).IsActive()

"""Why a shaft cannot be sized."""

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.engine.check import Check


class SizingError(DesignError):
    """No sizes pass. `check` is the one in the way, unless there are no sizes to try."""

    def __init__(self, cause: str, check: Check | None = None, item: object = None) -> None:
        super().__init__("No size passes", cause, item)
        self.check = check

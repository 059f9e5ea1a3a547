"""Winches."""

from dataclasses import dataclass

from ShaftWorkbench.design.fields import quantity
from ShaftWorkbench.design.loading.drives import pitch_diameter, turned
from ShaftWorkbench.design.loading.loads import Action, Torque
from ShaftWorkbench.design.units import ANGLE


@dataclass(frozen=True, kw_only=True)
class Winch(Torque):
    """A drum with one rope."""

    TYPE = "winch"
    TITLE = "Winch"

    drum_diameter: float = pitch_diameter("Diameter to the rope's centre")
    angle: float = quantity(ANGLE, "Direction in which the rope pulls, from +y towards +z", 0.0)

    def action(self, torque: float, swing: float) -> Action:
        pull = 2 * abs(torque) / self.drum_diameter
        return Action(0.0, *turned(self.angle, pull, 0.0), torque)

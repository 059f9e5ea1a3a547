"""The S-N line: fatigue strength against life."""

import math
from dataclasses import dataclass

LOW_CYCLES = 1e3
# The line of a material with no endurance limit is followed no further than this.
LONGEST_LIFE = 1e12


@dataclass(frozen=True)
class SNCurve:
    """Straight in log-log from S_ut at one cycle to f·S_ut at 1000, and on to `endurance`.

    Beyond `endurance_cycles` it is level if the material `has_limit`, and goes on falling if not.
    """

    ultimate: float
    at_low_cycles: float
    endurance: float
    endurance_cycles: float
    has_limit: bool

    @property
    def line(self) -> tuple[float, float]:
        """The a and b of S_f = a·N^b: b = lg(S_e/S_1000)/lg(N_e/1000), and a = S_1000/1000^b, in MPa.

        From 1000 cycles to N_e, which is `endurance_cycles`. Shigley, 10th ed., section 6-8.
        """
        b = math.log(self.endurance / self.at_low_cycles) / math.log(self.endurance_cycles / LOW_CYCLES)
        return self.at_low_cycles / math.pow(LOW_CYCLES, b), b

    def strength(self, cycles: float) -> float:
        if self.has_limit and cycles >= self.endurance_cycles:
            return self.endurance
        if cycles < LOW_CYCLES:
            return self.ultimate * math.pow(max(cycles, 1.0), self._low_cycle_slope)
        a, b = self.line
        return a * math.pow(cycles, b)

    def life(self, stress: float) -> float:
        """N = (σ_rev/a)^(1/b): the cycles to failure under a completely reversed stress in MPa."""
        if stress >= self.ultimate:
            return 0.0
        if self.has_limit and stress <= self.endurance:
            return math.inf
        if stress > self.at_low_cycles:
            return math.pow(stress / self.ultimate, 1 / self._low_cycle_slope)
        if not self.has_limit and stress <= self.strength(LONGEST_LIFE):
            return LONGEST_LIFE
        a, b = self.line
        return math.pow(stress / a, 1 / b)

    @property
    def _low_cycle_slope(self) -> float:
        return math.log(self.at_low_cycles / self.ultimate) / math.log(LOW_CYCLES)

"""A section under all load cases: the worst one against yield, and Miner's sum in fatigue."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ShaftWorkbench.design.loading.cases import LoadCase
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.required_life import Block, load_blocks
from ShaftWorkbench.design.units import TIME
from ShaftWorkbench.engine.check import Working
from ShaftWorkbench.engine.statics.load_cycle import Cycle, cycle_at, undominated
from ShaftWorkbench.engine.statics.solution import Spot, Statics
from ShaftWorkbench.engine.strength.methods import method_of
from ShaftWorkbench.engine.strength.section_strength import Fatigue, SectionStrength, Wear, Yield

# What a spot goes through in each block.
History = tuple[Cycle, ...]
_SOURCE = "Miner's rule"
_BLOCKS_SHOWN = 8
_LARGEST_FACTOR = 1e9
_PRECISION = 1e-7


class WorstFatigue(NamedTuple):
    """`case` names the block that does most damage, and `cycle` is that block's."""

    fatigue: Fatigue
    cycle: Cycle
    case: str


class WorstYield(NamedTuple):
    yielding: Yield
    cycle: Cycle
    case: str


class Duty:
    """With `case`, that one counts alone: with its own cycles, against the whole duty's limit of damage."""

    def __init__(self, design: Design, statics: Statics, case: LoadCase | None = None) -> None:
        self._settings, self._has_limit = design.settings, design.material.is_steel
        self._is_simple = not design.cases
        blocks = load_blocks(design)
        self.blocks = tuple(block for block in blocks if case is None or block.cases == (case,))
        self._statics = [statics.in_cases(block.cases) for block in self.blocks]
        self._repeated = [index for index, block in enumerate(self.blocks) if block.cycles]
        # One level of stress lasts as long as its S-N line says, whatever the limit for a mix.
        usual = method_of(self._settings).damage_limit
        is_mixed = sum(bool(block.cycles) for block in blocks) > 1
        self._limit = (self._settings.damage_limit or usual) if is_mixed else 1.0

    def history(self, spot: Spot) -> History:
        return tuple([cycle_at(statics, spot, self._settings.rotating) for statics in self._statics])

    def yielding(self, strength: SectionStrength, history: History) -> WorstYield:
        single = [index for index, block in enumerate(self.blocks) if len(block.cases) == 1]
        found = (
            WorstYield(strength.yielding(history[index]), history[index], self.blocks[index].name)
            for index in sorted(undominated(single, lambda index: (history[index],)))
        )
        return min(found, key=lambda worst: worst.yielding.factor)

    def fatigue_factor(self, strength: SectionStrength, history: History) -> float:
        """That of `fatigue`, without the working."""
        if self._is_simple:
            return strength.fatigue(history[0]).factor
        return self._factor([strength.wear(history[index]) for index in self._repeated])

    def alternating_stress(self, strength: SectionStrength, history: History) -> float:
        """The greatest of any block that repeats."""
        indices = [0] if self._is_simple else self._repeated
        return max((strength.fatigue(history[i]).alternating_stress for i in indices), default=0.0)

    def fatigue(self, strength: SectionStrength, history: History) -> WorstFatigue:
        """The factor is the one on all stresses at which the damage reaches its limit."""
        if self._is_simple:
            return WorstFatigue(strength.fatigue(history[0]), history[0], "")
        wears = [strength.wear(history[index]) for index in self._repeated]
        blocks = [self.blocks[index] for index in self._repeated]
        if not blocks:
            return WorstFatigue(strength.fatigue(Cycle()), Cycle(), "")
        factor = self._factor(wears)
        near = min(factor * (1 + 1e-5), _LARGEST_FACTOR)
        ranks = list(
            zip(self._damages(blocks, wears, near), (wear(near).ratio for wear in wears), strict=True)
        )
        if any(
            math.isinf(damage) for damage, _ in ranks
        ):  # The one that reaches the endurance limit is the cause.
            ranks = [(0.0, ratio) for _, ratio in ranks]
        order = sorted(range(len(blocks)), key=lambda index: ranks[index], reverse=True)
        worst = history[self._repeated[order[0]]]
        alone = strength.fatigue(worst)
        lives = self._lives([wear(1.0) for wear in wears])
        work = Working(alone.steps)
        work[-1] = work[-1]._replace(label=f"{work[-1].label}, of {blocks[order[0]].name} alone")
        life = self._add_sum(work, [blocks[i] for i in order], [lives[i] for i in order])
        work.add(
            "n_D", "Factor on all stresses at which the damage reaches its limit", factor, source=_SOURCE
        )
        source = f"{alone.source}; {_SOURCE}, {self._settings.damage_rule}"
        summed = alone._replace(factor=factor, life=life, steps=tuple(work), source=source)
        return WorstFatigue(summed, worst, blocks[order[0]].name)

    def _factor(self, wears: list[Callable[[float], Wear]]) -> float:
        """The damage jumps where the first block reaches the endurance limit, so that is tried first."""
        blocks, end = [self.blocks[index] for index in self._repeated], math.log(_LARGEST_FACTOR)

        def over_knee(scale: float) -> float:
            factor = math.exp(scale)
            return _log(max((wear(factor).ratio for wear in wears), default=0.0))

        def over_limit(scale: float) -> float:
            return _log(sum(self._damages(blocks, wears, math.exp(scale))) / self._limit)

        below, above = _crossing(over_knee, -end, end, 0.0, 1.0)
        if over_limit(above) <= 0:
            below, above = _crossing(over_limit, above, end, above + 0.1, 7.0)
        elif over_limit(below) > 0:
            below, above = _crossing(over_limit, -end, below, below - 0.1, 7.0)
        return 0.0 if below <= -end else math.inf if above >= end else math.exp(below)

    def _lives(self, wears: Sequence[Wear]) -> list[float]:
        """By Haibach, lower cycles do damage only once a higher one has broken the endurance limit."""
        rule, is_broken = self._settings.damage_rule, any(wear.ratio > 1 for wear in wears)

        def life(wear: Wear) -> float:
            if wear.ratio > 1 or not self._has_limit:
                return wear.life
            if rule == "original" or (rule == "haibach" and not is_broken) or wear.ratio < 1e-3:
                return math.inf
            exponent = wear.exponent if rule == "elementary" else 2 * wear.exponent - 1
            return wear.knee * math.exp(min(-exponent * math.log(wear.ratio), 300.0))

        return [life(wear) for wear in wears]

    def _damages(
        self, blocks: list[Block], wears: list[Callable[[float], Wear]], scale: float
    ) -> list[float]:
        lives = self._lives([wear(scale) for wear in wears])
        return [_damage(block.cycles, life) for block, life in zip(blocks, lives, strict=True)]

    def _add_sum(self, work: Working, blocks: list[Block], lives: list[float]) -> float:
        """Returns the life in cycles."""
        damages = [_damage(block.cycles, life) for block, life in zip(blocks, lives, strict=True)]
        terms = []
        for number, block, life, damage in zip(
            range(1, _BLOCKS_SHOWN + 1), blocks, lives, damages, strict=False
        ):
            work.add(f"n_{number}", f"Cycles of {block.name}", block.cycles)
            work.add(f"N_{number}", f"Life under {block.name}", life)
            formula = f"{{n_{number}}} / {{N_{number}}}" if 0 < damage < math.inf else ""
            work.add(f"D_{number}", f"Damage by {block.name}", damage, formula=formula)
            terms.append(f"{{D_{number}}}")
        if others := damages[_BLOCKS_SHOWN:]:
            work.add("D_rest", f"Damage by the other {len(others)}", sum(others))
            terms.append("{D_rest}")
        total = work.add(
            "D_sum", "Sum of the damage", sum(damages), formula=" + ".join(terms), source=_SOURCE
        )
        work.add("D_M", "Its limit", self._limit)
        if not total:
            return math.inf
        cycles = sum(block.cycles for block in blocks)
        if math.isfinite(cycles):
            if hours := self._settings.service_life:
                work.add("t_L", "Life", hours * self._limit / total, TIME)
            return work.add("N_sum", "Life in cycles", cycles * self._limit / total)
        counted = sum(
            damage for block, damage in zip(blocks, damages, strict=True) if math.isfinite(block.cycles)
        )
        rate = sum(_damage(block.weight, life) for block, life in zip(blocks, lives, strict=True))
        if counted >= self._limit:
            own = sum(block.cycles for block in blocks if math.isfinite(block.cycles))
            return work.add("N_sum", "Life in the cycles that are counted", own * self._limit / counted)
        return work.add("N_sum", "Life in cycles", (self._limit - counted) / rate if rate else math.inf)


def _damage(cycles: float, life: float) -> float:
    return 0.0 if not cycles or math.isinf(life) else cycles / life if life else math.inf


def _log(value: float) -> float:
    return math.log(value) if value > 0 else -math.inf if value == 0 else math.inf


def _crossing(
    excess: Callable[[float], float], low: float, high: float, guess: float, slope: float
) -> tuple[float, float]:
    """Closes in on where a rising function turns positive: by secants, and by halving where it jumps."""
    last: tuple[float, float] | None = None
    secants = 0
    while high - low > _PRECISION:
        x = guess if low < guess < high and secants < 10 else (low + high) / 2
        value, secants = excess(x), secants + 1
        low, high = (x, high) if value <= 0 else (low, x)
        if math.isfinite(value):
            if last and (value - last[1]) * (x - last[0]) > 0:
                slope = (value - last[1]) / (x - last[0])
            # A little beyond the estimate, so that the next value closes the other side.
            last, guess = (x, value), x - value / slope + (0.3 if value <= 0 else -0.3) * _PRECISION
    return low, high

"""An approved policy's terms, and the claim to a seat that they give any applicant who comes later."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from iaa.core.exact import Ints, ratio_key
from iaa.core.measures import Measure

Claim = tuple[bool, int, int]  # the lower, the better


@dataclass(frozen=True, eq=False)
class Terms:
    """Classes are the measure's, numbered from 0. Any later number stands for those outside the policy."""

    measure: Measure
    lam: Fraction  # in the scores' units
    floors: Ints

    @cached_property
    def _classes(self) -> list[tuple[int, int, int]]:
        return list(zip(self.measure.bases.tolist(), self.measure.divisors.tolist(), self.floors.tolist(), strict=True))

    @cached_property
    def _price(self) -> tuple[int, int]:
        return (self.lam / self.measure.scale).as_integer_ratio()

    def claim(self, group: int, seat: int, score: int) -> Claim:
        """How strong a claim this score has to its class's seat number `seat`, counted from 1. It is exact.

        A protected class under its floor comes first, then the highest score − λ·slope, then the lowest
        slope. Equal claims are left to the tie rule. Outside the policy the slope is 0.
        """
        slope, divisor, floor = 0, 1, 0
        if group < len(self._classes):
            base, divisor, floor = self._classes[group]
            slope = self.measure.slope(seat, base)
        price, denominator = self._price
        worth = ratio_key(score * denominator * divisor - price * slope, divisor)
        return seat > floor, -worth, ratio_key(slope, divisor)

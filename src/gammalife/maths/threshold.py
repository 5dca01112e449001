"""The threshold structure: a system stands while the weights of its failed parts sum to less than a limit."""

from collections.abc import Sequence

import numpy as np

from gammalife.maths.arrays import Floats, Ints
from gammalife.maths.decimals import whole_units
from gammalife.maths.sums import SumDiagram, SumGrid

# Work is counted in states times parts, for one evaluation.
CURVE_WORK = 20_000_000
POINT_WORK = 200_000_000
_MOST_STATES = 500_000
_SMALL_GRID = 50_000
_NEGLIGIBLE = 1e-13


class Threshold:
    """Exact while the work fits `work`; past that the weights are rounded, and `error` bounds the effect."""

    def __init__(self, weights: Sequence[float] | Floats, limit: float, work: int = CURVE_WORK) -> None:
        whole, self._limit = whole_units(weights, limit)
        self._decisive = np.flatnonzero(whole >= self._limit)
        order = np.argsort(-whole, kind="stable")
        self._parts = order[(whole[order] < self._limit) & (whole[order] > 0)]
        self._weights = whole[self._parts]
        self.can_fail = bool(len(self._decisive)) or int(self._weights.sum()) >= self._limit
        self._states = min(_MOST_STATES, max(1000, work // max(1, len(self._parts))))
        grid_work = self._limit * len(self._parts)
        diagram = SumDiagram.build(self._weights, self._limit, grid_work // 8) if grid_work > _SMALL_GRID else None
        self.rounded = diagram is None and self._limit > self._states and len(self._parts) > 0
        self.step = limit / self._states if self.rounded else 0.0
        self.work = diagram.nodes if diagram else min(self._limit, self._states) * len(self._parts)
        self._sums = diagram or (self._coarse(np.rint) if self.rounded else SumGrid(self._weights, self._limit))

    def _coarse(self, rounding: np.ufunc) -> SumGrid:
        scaled: Ints = rounding(self._weights * (self._states / self._limit)).astype(np.int64)
        return SumGrid(scaled, self._states)

    def probability(self, survivals: Floats) -> float:
        return float(self.probabilities(np.asarray(survivals, dtype=float)[:, None])[0])

    def probabilities(self, survivals: Floats) -> Floats:
        """The chance to stand, for each column of the parts' survival probabilities."""
        own = survivals[self._parts]
        result, unsettled = self._by_bounds(1 - own)
        if unsettled.any():
            result[unsettled] = self._sums.probabilities(own[:, unsettled])
        return np.clip(result * survivals[self._decisive].prod(axis=0), 0, 1)  # type: ignore[no-any-return]

    def _by_bounds(self, failures: Floats) -> tuple[Floats, Ints]:
        """Bernstein's inequality settles, at no cost, the times when the sum is far from the limit."""
        shares = self._weights / self._limit
        gap = 1 - shares @ failures
        spread = 2 * (shares**2 @ (failures * (1 - failures)) + shares.max(initial=0) * abs(gap) / 3)
        return (gap > 0).astype(float), gap**2 <= -np.log(_NEGLIGIBLE) * spread

    def importances(self, survivals: Floats) -> Floats:
        """Birnbaum's measure: the probability with a part sure to survive, less that with it sure to fail."""
        series = survivals[self._decisive]
        standing, slopes = self._sums.slopes(survivals[self._parts])
        before = np.cumprod(np.concatenate([[1.0], series]))
        after = np.cumprod(np.concatenate([[1.0], series[::-1]]))[::-1]
        result = np.zeros(len(survivals))
        result[self._parts] = slopes * before[-1]
        result[self._decisive] = standing * before[:-1] * after[1:]
        return np.clip(result, 0, 1)

    def error(self, survivals: Floats) -> float:
        """The most by which rounding moves the probability: all weights rounded down, against all rounded up."""
        if not self.rounded:
            return 0.0
        own = survivals[self._parts, None]
        high, low, ours = (
            float(sums.probabilities(own)[0]) for sums in (self._coarse(np.floor), self._coarse(np.ceil), self._sums)
        )
        return max(high - ours, ours - low) * float(survivals[self._decisive].prod())

"""The flow of sudden failures in time: its trend, and the mean cumulative function."""

import math
from typing import Any

import numpy as np

from gammalife.calculation import Trace
from gammalife.maths.arrays import Floats
from gammalife.maths.roots import root
from gammalife.service.field import formulas
from gammalife.service.field.model import say

SIGNIFICANCE = 0.05
_SHAPES = (1e-4, 1e6)


class Flow:
    """Sudden failures at `times`, among machines watched from `start` to `end`, ends included."""

    def __init__(self, times: Floats, start: Floats, end: Floats) -> None:
        self.times, self.start, self.end = np.sort(times), start, end
        # Between two of these places in the sorted failures, the number of machines at risk is constant.
        enters = np.sort(np.searchsorted(self.times, start, "left"))
        leaves = np.sort(np.searchsorted(self.times, end, "right"))
        self._places = np.unique(np.concatenate([[0], enters, leaves]))
        at_risk = np.searchsorted(enters, self._places, "right") - np.searchsorted(leaves, self._places, "right")
        self._counts = np.append(0, np.cumsum(np.diff(self._places) / np.maximum(at_risk[:-1], 1)))

    def mean_failures(self, times: Any) -> Floats:
        return np.asarray(np.interp(np.searchsorted(self.times, times, "right"), self._places, self._counts))

    def shape(self) -> float | None:
        """Of the power-law process, by maximum likelihood; None where the likelihood has no peak."""
        if self.times[0] <= 0:
            return None
        watched, last = self.end > self.start, self.end.max()
        ends, starts = np.log(self.end[watched] / last), np.log(self.start[watched] / last)
        plain_starts = np.where(np.isfinite(starts), starts, 0)
        mean_log = float(np.log(self.times).mean()) - math.log(last)

        def score(shape: float) -> float:
            tops = np.exp(shape * ends)
            weights = -tops * np.expm1(shape * (starts - ends))
            slopes = weights * ends + np.exp(shape * starts) * (ends - plain_starts)
            return 1 / shape + mean_log - float(slopes.sum() / weights.sum())

        if not score(_SHAPES[0]) > 0 > score(_SHAPES[1]):
            return None
        return root(score, *_SHAPES)


def trend(flow: Flow, shares: Floats, lengths: Floats, trace: Trace) -> dict[str, Any]:
    """`shares` say how far into its window each sudden failure lies, and `lengths` how long that window is."""
    trace.section("trend")
    lateness, squares = float((shares - 0.5) @ lengths), float(lengths @ lengths)
    laplace = trace.step(formulas.laplace, lateness=lateness, squares=squares)
    p_value, shape = trace.step(formulas.p_value, laplace_size=abs(laplace)), flow.shape()
    if p_value < SIGNIFICANCE:
        trace.warn("trend", direction=say("word.rises" if laplace > 0 else "word.falls"), p=p_value)
    if shape is None:
        trace.warn("no-shape")
    return {"laplace": laplace, "p_value": p_value, "shape": shape}

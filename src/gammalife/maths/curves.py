"""The γ-percent life and the mean life of any falling survival curve."""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from gammalife.maths.arrays import Floats
from gammalife.maths.roots import root

Survival: TypeAlias = Callable[[Floats], Floats]
_DOUBLINGS = 200


def time_at(survival: Survival, probability: float, guess: float) -> float | None:
    """When the curve falls to the probability; None if it starts below it or never gets there."""
    seen: dict[float, float] = {}

    def excess(time: float) -> float:
        if time not in seen:
            seen[time] = float(survival(np.array([time]))[0]) - probability
        return seen[time]

    if excess(0.0) <= 0:
        return None
    factor = 2.0 if excess(guess) > 0 else 0.5
    for _ in range(_DOUBLINGS):
        if (excess(guess * factor) > 0) != (excess(guess) > 0):
            return root(excess, guess, guess * factor, 1e-10)
        guess *= factor
    return None


def _clenshaw_curtis(panels: int) -> tuple[Floats, Floats]:
    """Nodes and weights on [0, 1]; halving `panels` keeps every second node, which gives a free error estimate."""
    angles = np.pi * np.arange(panels + 1) / panels
    moments = [0.0 if order % 2 else 1 / (1 - order**2) for order in range(panels + 1)]
    weights = np.linalg.solve(np.cos(np.outer(np.arange(panels + 1), angles)), moments)
    return (1 - np.cos(angles)) / 2, weights.astype(float)


def area(survival: Survival, guess: float, tolerance: float = 1e-6) -> float | None:
    """The integral from 0 to infinity; None if the curve does not fall to zero. `guess` is any typical life."""
    edges, start = [guess], float(survival(np.zeros(1))[0])
    for _ in range(_DOUBLINGS):
        if survival(np.array(edges[-1:]))[0] * edges[-1] < 1e-10 * guess:
            break
        edges.append(2 * edges[-1])
    else:
        return None
    while len(edges) < 2 * _DOUBLINGS:
        first = float(survival(np.array(edges[:1]))[0])
        if first > start / 2 and (start - first) * edges[0] < 1e-8 * guess:
            break
        edges.insert(0, edges[0] / 2)
    return _adaptive(survival, np.array([0.0, *edges]), tolerance)


def _adaptive(survival: Survival, edges: Floats, tolerance: float) -> float:
    (nodes, weights), (_, rough_weights) = _clenshaw_curtis(16), _clenshaw_curtis(8)
    starts, widths, total = edges[:-1], np.diff(edges), 0.0
    for _ in range(40):
        values = survival((starts[:, None] + widths[:, None] * nodes).ravel()).reshape(len(starts), -1)
        pieces = values @ weights * widths
        settled = abs(pieces - values[:, ::2] @ rough_weights * widths) <= tolerance * (total + pieces.sum())
        total += float(pieces[settled].sum())
        if settled.all():
            return total
        starts, widths = starts[~settled], widths[~settled] / 2
        starts, widths = np.concatenate([starts, starts + widths]), np.tile(widths, 2)
    raise ArithmeticError("the area under the curve does not converge")


def round_times(end: float, most: int = 12) -> list[float]:
    """Round times, evenly spaced from above zero to `end` or just past it."""
    power = 10.0 ** math.floor(math.log10(end / most))
    step = next(factor * power for factor in (1, 2, 2.5, 5, 10) if factor * power * most >= end * (1 - 1e-9))
    return [float(f"{step * index:.6g}") for index in range(1, math.ceil(end / step - 1e-9) + 1)]

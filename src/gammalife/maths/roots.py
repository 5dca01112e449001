"""The root of a function of one variable, without the cost of importing scipy.optimize."""

import math
from collections.abc import Callable


def root(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-12) -> float:
    """The point between two of opposite sign where the function is zero, by Chandrupatla's method."""
    a, b = low, high
    at_a, at_b = function(a), function(b)
    if at_a != 0 and at_b != 0 and (at_a > 0) == (at_b > 0):
        raise ArithmeticError("the root is not bracketed")
    share = 0.5
    for _ in range(300):
        best, at_best = (a, at_a) if abs(at_a) < abs(at_b) else (b, at_b)
        if at_best == 0 or abs(b - a) <= 2 * tolerance * abs(best) or a == b:
            return best
        least = tolerance * abs(best) / abs(b - a)
        new = a + min(1 - least, max(least, share)) * (b - a)
        at_new = function(new)
        if (at_new > 0) == (at_a > 0):
            c, at_c = a, at_a
        else:
            c, at_c, b, at_b = b, at_b, a, at_a
        a, at_a = new, at_new
        share = _interpolated(a, b, c, at_a, at_b, at_c)
    return a


def _interpolated(a: float, b: float, c: float, at_a: float, at_b: float, at_c: float) -> float:
    """How far from a to b the next point lies: inverse quadratic where that is safe, else half way."""
    if c == b or at_c in (at_a, at_b) or not math.isfinite(at_a + at_b + at_c):
        return 0.5
    place, rise = (a - b) / (c - b), (at_a - at_b) / (at_c - at_b)
    if not (rise * rise < place and (1 - rise) * (1 - rise) < 1 - place):
        return 0.5
    first = at_a / (at_b - at_a) * at_c / (at_b - at_c)
    return first + (c - a) / (b - a) * at_a / (at_c - at_a) * at_b / (at_c - at_b)

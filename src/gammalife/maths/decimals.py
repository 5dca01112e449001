"""Comparisons as the user's decimals mean them: 0.1 + 0.2 reaches 0.3."""

import math
from collections.abc import Sequence

import numpy as np

from gammalife.maths.arrays import Floats, Ints, Quantity

_SLACK = 1e-12


def at_least(value: Quantity, limit: Quantity) -> Quantity:
    return value >= limit - _SLACK * abs(limit)


def at_most(value: Quantity, limit: Quantity) -> Quantity:
    return value <= limit + _SLACK * abs(limit)


def ceil(value: Quantity) -> Quantity:
    return np.ceil(value - _SLACK * np.abs(value))


def floor(value: Quantity) -> Quantity:
    return np.floor(value + _SLACK * np.abs(value))


def whole_units(values: Sequence[float] | Floats, limit: float) -> tuple[Ints, int]:
    """Values, capped at the limit, and the limit itself in the largest unit that keeps every sum's verdict."""
    quantum = 10.0 ** (math.floor(math.log10(limit)) - 11)
    whole_limit = round(limit / quantum)
    whole = np.rint(np.minimum(values, limit) / quantum).astype(np.int64)
    below = whole < whole_limit
    unit = int(np.gcd.reduce(whole[below])) or whole_limit
    units = -(-whole_limit // unit)
    return np.where(below, whole // unit, units), units

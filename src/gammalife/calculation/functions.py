"""The functions that a formula may call. A report knows how to show each of them."""

import numpy as np
from numpy import cos, exp, log, pi, sin, sqrt, tan

from gammalife.maths.arrays import Quantity
from gammalife.maths.decimals import ceil, floor
from gammalife.maths.special import chi2_quantile, gamma_function, normal_cdf, normal_quantile, t_quantile

__all__ = [
    "ceil",
    "chi2_quantile",
    "cos",
    "exp",
    "floor",
    "gamma_function",
    "greatest",
    "least",
    "log",
    "normal_cdf",
    "normal_quantile",
    "pi",
    "product",
    "sin",
    "sqrt",
    "t_quantile",
    "tan",
    "total",
]


def total(terms: Quantity) -> Quantity:
    """Σ over the first axis of the arrays inside."""
    return np.sum(terms, axis=0)


def product(factors: Quantity) -> Quantity:
    """Π over the first axis of the arrays inside."""
    return np.prod(factors, axis=0)


def least(first: Quantity, second: Quantity) -> Quantity:
    return np.minimum(first, second)


def greatest(first: Quantity, second: Quantity) -> Quantity:
    return np.maximum(first, second)

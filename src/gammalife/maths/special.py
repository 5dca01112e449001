"""Special functions. scipy takes longer to import than most studies take to run, so it is the last resort."""

import math
from collections.abc import Callable
from statistics import NormalDist

import numpy as np

from gammalife.maths.arrays import Quantity

_FEW = 200_000


def _each(function: Callable[[float], float], values: Quantity) -> Quantity:
    if np.ndim(values) == 0:
        return function(float(values))
    array = np.asarray(values, dtype=float)
    return np.fromiter(map(function, array.ravel().tolist()), float, array.size).reshape(array.shape)


def normal_cdf(z: Quantity) -> Quantity:
    if np.size(z) > _FEW:
        from scipy.special import ndtr

        return ndtr(z)
    return 0.5 * _each(math.erfc, np.multiply(z, -math.sqrt(0.5)))


def normal_quantile(probability: Quantity) -> Quantity:
    return _each(NormalDist().inv_cdf, probability)


def gamma_function(value: Quantity) -> Quantity:
    return _each(math.gamma, value)


def chi2_quantile(probability: Quantity, freedom: Quantity) -> Quantity:
    from scipy.special import gammaincinv

    return 2 * gammaincinv(freedom / 2, probability)


def t_quantile(probability: Quantity, freedom: Quantity) -> Quantity:
    from scipy.special import stdtrit

    return stdtrit(freedom, probability)

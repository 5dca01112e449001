"""What a fitted law says of a unit in service: the life left to it, and the age at which replacing it pays."""

import math

import numpy as np

from gammalife.maths.arrays import Quantity
from gammalife.maths.fitting import Fit


def remaining_life(fitted: Fit, age: float, probability: float) -> float:
    """The further life that a unit of this age survives with the probability."""
    z = fitted.z(age)
    hazard = -fitted.family.log_survival(z)
    if hazard < 1e7:
        return float(fitted.time(fitted.family.at(math.log(probability) - hazard)) - age)
    # So far in the tail the difference above loses its digits, and the failure rate is steady over what is left.
    rate = hazard if fitted.law in ("weibull", "exponential") else z
    return float(-math.log(probability) / rate * fitted.width * (1 if fitted.law == "normal" else age))


def served(fitted: Fit, z: Quantity) -> Quantity:
    """The mean time in service of a unit that is replaced at z unless it fails first: the area under the curve."""
    from scipy.special import gammainc, gammaln

    family, location, width = fitted.family, fitted.location, fitted.width
    if fitted.law == "normal":

        def beyond(z: Quantity) -> Quantity:
            return np.exp(family.log_density(z)) - z * np.exp(family.log_survival(z))

        return width * (beyond(fitted.z(0.0)) - beyond(z))
    if fitted.law == "lognormal":
        failing = np.exp(location + width**2 / 2 + family.log_failure(z - width))
        return failing + np.exp(location + width * z + family.log_survival(z))
    return np.exp(location + gammaln(1 + width)) * gammainc(width, -family.log_survival(z))


def cost_rate(fitted: Fit, z: Quantity, planned: float, forced: float) -> Quantity:
    cost = planned * np.exp(fitted.family.log_survival(z)) + forced * np.exp(fitted.family.log_failure(z))
    time = served(fitted, z)
    return np.where(time > 0, cost / time, np.inf)


def rate_to_failure(fitted: Fit, forced: float) -> float:
    return float(forced / served(fitted, np.float64(1e4)))


@np.errstate(all="ignore")
def best_age(fitted: Fit, planned: float, forced: float) -> float | None:
    """None if no age costs less than running to failure. A grid is used since the lognormal curve has two turns."""
    if planned >= forced:
        return None
    z = np.linspace(max(-150.0, float(fitted.z(0.0))), 8, 4001)
    for _ in range(4):
        rates = cost_rate(fitted, z, planned, forced)
        least = int(np.argmin(rates))
        best, z = z[least], np.linspace(z[max(least - 1, 0)], z[min(least + 1, len(z) - 1)], 101)
    return float(fitted.time(best)) if rates[least] < (1 - 1e-9) * rate_to_failure(fitted, forced) else None

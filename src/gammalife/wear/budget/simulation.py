"""The formula itself at random values of the variables, to test its linearisation."""

import ast
from typing import Any

import numpy as np

from gammalife.maths.arrays import Floats
from gammalife.wear.budget.evaluation import evaluate
from gammalife.wear.budget.model import Budget

TRIALS = 50_000
# A quantile with fewer trials beyond it is too noisy to judge by.
_LEAST_TAIL = 200


def simulate(study: Budget, tree: ast.expr) -> Floats:
    """The outputs of the trials in which the formula is defined."""
    variables = study.variables
    # By name, so that the order of the rows does not change the draws.
    rows = sorted(np.flatnonzero(variables.sd).tolist(), key=lambda row: variables.name[row])
    variances, directions = np.linalg.eigh(study.correlation_matrix()[np.ix_(rows, rows)])
    mixing = directions * np.sqrt(np.maximum(variances, 0)) @ directions.T
    point = variables.point(variables.value)
    for row, draws in zip(rows, mixing @ np.random.default_rng(0).standard_normal((len(rows), TRIALS)), strict=True):
        point[variables.name[row]] = variables.value[row] + variables.sd[row] * draws
    outputs: Floats = np.broadcast_to(evaluate(tree, point)[0], TRIALS)
    return outputs[~np.isnan(outputs)]


def summary(study: Budget, outputs: Floats) -> dict[str, Any]:
    figures = {"trials": TRIALS, "undefined": TRIALS - len(outputs)}
    if not len(outputs):
        return figures | {"mean": None, "sd": None}
    found = {"mean": float(outputs.mean()), "sd": float(outputs.std())}
    if min(study.risk, 1 - study.risk) * len(outputs) >= _LEAST_TAIL:
        found["bound"] = float(np.quantile(outputs, 1 - study.risk if study.toward > 0 else study.risk))
    return figures | found


def agrees(linear: dict[str, Any], simulated: dict[str, Any]) -> bool:
    slack = 0.1 * linear["sd"] + 1e-9 * (abs(linear["mean"]) + 1e-3)
    return simulated["mean"] is not None and all(
        abs(simulated[key] - linear[key]) <= times * slack
        for key, times in (("mean", 1), ("sd", 1), ("bound", 2))
        if key in simulated
    )

from typing import Any

import numpy as np

from gammalife.maths.arrays import Floats
from gammalife.report.pictures import BLUE, GREY, ORANGE, Axis, BarChart, Chart, Histogram, Limit, Line, Mark, Points
from gammalife.wear.budget.calculation import Shared
from gammalife.wear.budget.model import Budget, say


def shares_chart(rows: list[dict[str, Any]]) -> BarChart:
    shown = sorted((row for row in rows if row["share"]), key=lambda row: -abs(row["share"]))[:15]
    series = [(None, [row["share"] for row in shown])]
    return BarChart(say("chart.shares"), Axis(say("word.share"), share=True), [row["name"] for row in shown], series)


def scale_chart(study: Budget, outcome: Shared) -> Chart:
    scales = np.linspace(0, 1.2 * max(1, outcome.results["wear_scale"] or 2), 200)
    marks: list[Mark] = [
        Line(scales, outcome.bounds(scales), say.term("bound").meaning, colour=BLUE),
        Points([1], [outcome.results["bound"]], say("word.given"), "large", ORANGE),
        Limit(y=study.limit, label=say.term("limit").meaning),
    ]
    return Chart(say("chart.scale"), Axis(say.term("wear_scale")), Axis(say.term("bound")), marks)


def trials_chart(outputs: Floats, mean: float, sd: float) -> Chart:
    edges = np.linspace(mean - 5 * sd, mean + 5 * sd, 61)
    shares = np.histogram(outputs, edges)[0] / len(outputs)
    normal = np.exp(-(((edges - mean) / sd) ** 2) / 2) / np.sqrt(2 * np.pi) * (edges[1] - edges[0]) / sd
    marks: list[Mark] = [
        Histogram(edges, shares, say("word.simulated"), GREY),
        Line(edges, normal, say("word.linear"), colour=BLUE),
    ]
    return Chart(say("chart.trials"), Axis(say("word.output")), Axis(say("word.trials"), share=True), marks, 70)

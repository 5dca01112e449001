from collections.abc import Iterator
from dataclasses import asdict

import numpy as np

from gammalife.calculation import Trace
from gammalife.report.blocks import Block, Column, Equation, Figure, Figures, Heading, Paragraph, Table
from gammalife.study.base import Note
from gammalife.wear.limits import formulas
from gammalife.wear.limits.calculation import Worn
from gammalife.wear.limits.fleet import Fleet
from gammalife.wear.limits.model import Wear, say
from gammalife.wear.limits.pictures import paths_chart
from gammalife.wear.limits.stages import CLEARANCE, RATE_RATIO
from gammalife.wear.limits.summary import figures, opening

# Table А.1: x by risk. Its first column, x = 4.0, repeats the risk of the second.
_PRINTED_FACTORS = {0.0001: 3.71, 0.001: 3.12, 0.01: 2.33, 0.05: 1.64, 0.1: 1.28, 0.2: 0.84}


def report(study: Wear, outcome: Worn, trace: Trace) -> Note:
    verdict, advice = opening(study, outcome, trace)
    fleet = outcome.fleet
    body = [
        *(_lines(study, fleet) if fleet else ()),
        *(_stages(fleet) if fleet else ()),
        *_process(outcome, trace),
        *_limit(outcome, trace),
        *_wear(study, outcome, trace),
        *_risk(outcome, trace),
        *_allowable(outcome, trace),
        *_items(study, outcome, trace),
    ]
    return Note(verdict, figures(outcome.results), body, advice)


def _lines(study: Wear, fleet: Fleet) -> Iterator[Block]:
    yield Heading(say("section.lines"))
    yield from map(Paragraph, fleet.told)
    if left_out := len(fleet.recorded.time) - len(fleet.paths.time):
        yield Paragraph(say("text.running_in", time=study.running_in, count=left_out))
    yield Paragraph(say("text.lines"))
    if not fleet.curve.straight:
        yield Paragraph(say("text.shape_given" if study.curve_shape else "text.shape_fitted"))
    time = "reading_time" if fleet.curve.straight else "equivalent"
    yield Equation(
        say, f"misfit == total((reading - item_initial - item_rate * {time}) ** 2)", say("word.least_squares")
    )
    columns = [
        Column(say("word.item"), fleet.paths.names),
        Column(say("word.readings"), fleet.paths.counts),
        Column(say.term("item_initial"), fleet.lines.initial),
        Column(say.term("item_rate"), fleet.lines.rate),
    ]
    yield Table(say("table.lines"), columns)


def _stages(fleet: Fleet) -> Iterator[Block]:
    stages = fleet.stages
    yield Heading(say("section.stages"))
    if not stages.searched:
        yield Paragraph(say("text.too_few_for_stages"))
        return
    yield Paragraph(say("text.stages", clearance=CLEARANCE, ratio=RATE_RATIO))
    end, knee = stages.running_in_end, stages.knee_time
    yield Paragraph(say("text.no_running_in") if end is None else say("text.running_in_end", time=end))
    yield Paragraph(say("text.no_knee") if knee is None else say("text.knee", time=knee, wear=stages.knee_wear))


def _process(outcome: Worn, trace: Trace) -> Iterator[Block]:
    curve, shown = outcome.curve, asdict(outcome.process)
    yield Heading(say("section.process"))
    if outcome.fleet:
        yield Paragraph(say("text.across", count=int(np.count_nonzero(~np.isnan(outcome.fleet.lines.rate)))))
    yield Paragraph(say(f"process.{outcome.process.name}"))
    if not curve.straight:
        shown["curve_shape"] = curve.shape
        yield Paragraph((say(f"curve.{curve.name}"), " ", say("text.equivalent")))
        yield Paragraph(say("misprint.power" if curve.name == "power" else "misprint.exponent"), "note")
    yield Figures([Figure(say.term(key), value) for key, value in shown.items()])
    yield from trace.steps("process")
    yield paths_chart(outcome)


def _limit(outcome: Worn, trace: Trace) -> Iterator[Block]:
    criteria = outcome.criteria
    if len(criteria) < 2 and not trace.steps("limit"):
        return
    yield Heading(say("section.limit"))
    yield from trace.steps("limit")
    columns = [
        Column(say("word.criterion"), [criterion.label for criterion in criteria]),
        Column(say.term("limit"), [criterion.limit for criterion in criteria]),
    ]
    yield Table(say("table.criteria"), columns)
    governing = min(criteria, key=lambda criterion: criterion.limit)
    yield Paragraph(say("text.governing", name=governing.label, limit=governing.limit))


def _wear(study: Wear, outcome: Worn, trace: Trace) -> Iterator[Block]:
    results, name = outcome.results, outcome.process.name
    if not trace.steps("wear"):
        return
    yield Heading(say("section.wear" if "time" in results else "section.risk_factor"))
    if study.time is None and "time" in results and study.usage:
        yield from (*study.usage.source(), Paragraph(say("misprint.service_life"), "note"))
    yield from trace.steps("wear")
    if "time" not in results:
        return
    if name in ("steady", "layered"):
        yield Paragraph(say(f"text.{name}"))
    if name != "steady" and not results["risk_factor"]:
        yield Paragraph(say("text.even_odds"))
    if name == "fan":
        yield Paragraph(say("misprint.fan"), "note")
    if name != "steady" and study.risk_factor is None and (printed := _PRINTED_FACTORS.get(study.risk)):
        by_table = formulas.limit_wear(mean_wear=results["mean_wear"], risk_factor=printed, wear_sd=results["wear_sd"])
        exact = {"factor": results["risk_factor"], "exact": results["limit_wear"]}
        yield Paragraph(say("misprint.quantile", printed=printed, by_table=by_table, **exact), "note")


def _risk(outcome: Worn, trace: Trace) -> Iterator[Block]:
    results = outcome.results
    if "limit" not in results:
        return
    yield Heading(say("section.risk"))
    yield from trace.steps("risk")
    if "risk" in results and not trace.steps("risk"):
        yield Paragraph(say("text.certain", risk=results["risk"]))
        yield Paragraph(say("misprint.certain"), "note")
    if "risk" in results and outcome.process.name == "correlated":
        yield Paragraph(say("misprint.reversed"), "note")
    if results["safe_time"] is None:
        yield Paragraph(say("warning.no-safe-time"))
        return
    equation = "mean_wear(safe_time) + risk_factor * wear_sd(safe_time) == limit"
    yield from [Equation(say, equation, say("word.safe_root"))] if results["safe_time"] else ()
    yield from trace.steps("safe")
    yield Paragraph(say("text.safe_time" if results["safe_time"] else "text.unsafe_at_once", time=results["safe_time"]))


def _allowable(outcome: Worn, trace: Trace) -> Iterator[Block]:
    results = outcome.results
    if not trace.steps("allowable"):
        return
    yield Heading(say("section.allowable"))
    yield Paragraph(say("text.allowable" if "limit" in results else "text.allowable_from_wear"))
    if not outcome.curve.straight:
        yield Paragraph(say("text.allowable_on_curve"))
    yield from trace.steps("allowable")
    if len(trace.steps("allowable")) > 1:
        yield Paragraph(say("text.at_risk", usual=results["allowable_wear"], safe=results["allowable_wear_at_risk"]))
    yield Paragraph(say("misprint.mean_rate"), "note")


def _items(study: Wear, outcome: Worn, trace: Trace) -> Iterator[Block]:
    if outcome.outlook.replace is not None:
        yield Heading(say("section.items"))
        yield Paragraph(say("text.verdict_interval" if study.interval else "text.verdict"))
        yield from trace.steps("items")

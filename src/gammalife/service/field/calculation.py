from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from gammalife.calculation import Trace
from gammalife.errors import StudyError, fault
from gammalife.maths.arrays import Floats
from gammalife.maths.decimals import at_least
from gammalife.progress import advance
from gammalife.service.field import formulas, indicators, precision
from gammalife.service.field.doubts import duplicates, raise_doubts
from gammalife.service.field.failures import Log, picked, read_log
from gammalife.service.field.flow import Flow, trend
from gammalife.service.field.model import Field, say
from gammalife.service.field.tally import Tally
from gammalife.study.results import rows_of
from gammalife.words import common


@dataclass
class Observed:
    results: dict[str, Any]
    log: Log
    flow: Flow | None = None
    by_interval: dict[str, Floats] = field(default_factory=dict)
    by_element: dict[str, Floats] = field(default_factory=dict)


def calculate(study: Field, trace: Trace) -> Observed:
    log = read_log(study, trace)
    # The search for duplicates sorts the whole log; numpy lets another core do that meanwhile.
    with ThreadPoolExecutor(1) as pool:
        twins = pool.submit(duplicates, log.failures)
        outcome = _observe(study, log, trace)
    if twins.result():
        trace.warn("duplicates", count=twins.result())
    return outcome


def _observe(study: Field, log: Log, trace: Trace) -> Observed:
    advance(common("stage.calculating"), 0.3)
    raise_doubts(study, log, trace)
    advance(common("stage.calculating"), 0.5)
    tally, hours = Tally.of(study, log.failures), _operating_time(study, log, trace)
    outcome = Observed(_indicators(log, tally, hours, trace), log)
    results = outcome.results
    trace.section("bounds")
    tail = trace.step(formulas.tail, confidence=study.confidence)
    results |= precision.bounds(study, results, tail, trace)
    if study.required_mtbf is not None:
        lower = results["mtbf_lower"]
        trace.check("mtbf", at_least(lower, study.required_mtbf), lower, "≥", study.required_mtbf)
    if tally.names:
        results |= indicators.types(tally, hours, trace)
    if study.types is not None or study.elements is not None:
        results["nominal"], outcome.by_element = indicators.nominal(study, tally, hours, trace)
    if study.conversion is not None:
        results["converted"] = indicators.converted(study, results, trace)
    advance(common("stage.calculating"), 0.7)
    _in_time(study, outcome, tally, tail, trace)
    precision.warn_if_imprecise(study, results, tail, trace)
    advance(common("stage.calculating"), 0.9)
    results |= _breakdowns(study, log, tally, hours)
    return outcome


def _operating_time(study: Field, log: Log, trace: Trace) -> float:
    lengths = log.watch.lengths
    watched = 0.0 if lengths is None else float(lengths.sum())
    if study.operating_time is None:
        if watched < 1e-30:
            raise StudyError(fault("operating_time", say("fault.no_span")))
        return watched
    if lengths is not None and abs(watched - study.operating_time) > 1e-3 * watched:
        trace.warn("time-differs", given=study.operating_time, watched=watched)
    return study.operating_time


def _indicators(log: Log, tally: Tally, hours: float, trace: Trace) -> dict[str, Any]:
    failures, sudden = tally.counts
    trace.section("indicators")
    rate = trace.step(formulas.failure_rate, sudden_failures=sudden, operating_time=hours)
    results: dict[str, Any] = {
        "operating_time": hours,
        "failures": failures,
        "sudden_failures": sudden,
        "excluded": log.left_out["misuse"],
        "failure_rate": rate,
        "mtbf": trace.step(formulas.mtbf, operating_time=hours, sudden_failures=sudden) if sudden else None,
        **indicators.ratios(tally, hours, trace),
    }
    ratio = results["sudden_downtime_ratio"]
    if ratio is not None:
        results["availability"] = trace.step(formulas.availability, sudden_downtime_ratio=ratio)
        results["mttr"] = trace.step(formulas.mttr, sudden_downtime_ratio=ratio, failure_rate=rate) if sudden else None
    elif log.failures.downtime is not None:
        results |= {"availability": None, "mttr": None}
    if log.labour is not None:
        results["service_labour_rate"] = trace.step(
            formulas.service_labour_rate, labour=log.labour, operating_time=hours
        )
    return results


def _in_time(study: Field, outcome: Observed, tally: Tally, tail: float, trace: Trace) -> None:
    """The figures that need every failure's place in its machine's window."""
    watch, failures, results = outcome.log.watch, outcome.log.failures, outcome.results
    time = failures.time if len(failures) else np.zeros(0)
    if time is None or watch.start is None or watch.end is None or np.isnan(time).any() or (failures.machine < 0).any():
        if study.times is not None or (
            len(failures) and any(map(study.events.has, ("time", "gap", "date", "stopped")))
        ):
            trace.warn("not-placed")
        if study.times is not None:
            results["mean_failures"] = None
        return
    lengths = (watch.end - watch.start)[failures.machine]
    shares = time - watch.start[failures.machine]
    np.divide(shares, lengths, out=shares, where=lengths > 0)
    errors, outcome.by_interval = precision.interval_errors(study, tally, shares, results, tail, trace)
    results |= errors
    if results["sudden_failures"] < len(failures):
        time, shares, lengths = picked([time, shares, lengths], np.flatnonzero(failures.sudden))
    outcome.flow = Flow(time, watch.start, watch.end)
    if lengths.any():
        results["trend"] = trend(outcome.flow, shares, lengths, trace)
    if study.times is not None:
        results["mean_failures"] = rows_of(time=study.times, count=outcome.flow.mean_failures(study.times))
        if late := [moment for moment in study.times if moment > watch.end.max()]:
            trace.warn("beyond-watch", times=late)


def _breakdowns(study: Field, log: Log, tally: Tally, hours: float) -> dict[str, Any]:
    found, watch, names = {}, log.watch, study.events.element.names
    if study.events.has("machine"):
        lengths = watch.lengths
        if lengths is not None and lengths.any() and study.operating_time is not None:
            lengths = lengths * (hours / lengths.sum())
        found["machines"] = indicators.breakdown(tally, watch.names, log.failures.machine, lengths)
    if names:
        own = (
            {} if study.elements is None else dict(zip(study.elements.name, study.elements.operating_time, strict=True))
        )
        rows = indicators.breakdown(
            tally, names, log.failures.element, np.array([own.get(name, hours) for name in names])
        )
        found["elements"] = [row for row in rows if row["failures"]]
    return found

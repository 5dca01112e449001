"""The log's failures that count, as columns."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from gammalife.calculation import Trace
from gammalife.errors import StudyError, fault
from gammalife.maths.arrays import Flags, Floats, Ints
from gammalife.maths.decimals import at_least
from gammalife.service.field import formulas
from gammalife.service.field.model import Field, say
from gammalife.service.field.stamps import HOUR, Stamps
from gammalife.service.field.watch import Watch, watch_of


@dataclass(frozen=True)
class Failures:
    """A column that the log lacks is None. `type` and `element` are the log's own codes, −1 where blank."""

    machine: Ints
    sudden: Flags
    type: Ints
    element: Ints
    time: Floats | None
    downtime: Floats | None
    waiting: Floats | None
    cost: Floats | None

    def __len__(self) -> int:
        return len(self.sudden)

    def take(self, rows: Flags | Ints) -> Failures:
        if rows.dtype == bool:
            if rows.all():
                return self
            rows = np.flatnonzero(rows)
        return Failures(*picked([getattr(self, column.name) for column in fields(self)], rows))


def picked(columns: Sequence[Any], rows: Any) -> list[Any]:
    """These rows of each column, on two cores: on a long log the copying takes longer than any sum."""
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(lambda column: _taken(column, rows), columns))


def _taken(column: Any, rows: Any) -> Any:
    if column is None:
        return None
    # A column of defaults takes no memory, and stays so.
    return np.broadcast_to(column[0], len(rows)) if column.strides == (0,) and len(column) else column.take(rows)


@dataclass(frozen=True)
class Log:
    """`left_out` counts the failure records that do not count, by the reason."""

    watch: Watch
    failures: Failures
    labour: float | None
    left_out: dict[str, int]
    time_of_day: bool


class _Records(Sequence[Any]):
    """Names the log's rows in a formula's uses, without making a name for each."""

    def __init__(self, rows: Ints) -> None:
        self._rows = rows

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, index: Any) -> Any:
        return say("word.record", number=int(self._rows[index]) + 1)


def read_log(study: Field, trace: Trace) -> Log:
    events, stamps = study.events, study.events.stamps()
    failed, serviced = _sorts(study)
    watch = watch_of(study, stamps, failed & ~events.misuse, trace)
    outside = _outside(study, watch, stamps)
    left_out = {"misuse": int(np.count_nonzero(failed & events.misuse))}
    failed = failed & ~events.misuse
    if strays := int(np.count_nonzero(outside & (failed | serviced))):
        trace.warn("outside-window", count=strays)
    left_out["outside"] = int(np.count_nonzero(failed & outside))
    failed &= ~outside
    failures = _columns(study, watch, stamps, failed, trace)
    if study.join_stops and stamps.began is not None:
        count = int(np.count_nonzero(failed))
        failures = _joined(failures.take(failed), (stamps.began[failed] - np.datetime64("2000-01-01")) / HOUR)
        left_out["joined"], failed = count - len(failures), np.ones(len(failures), bool)
    if study.least_downtime is not None:
        if failures.downtime is None:
            raise StudyError(fault("least_downtime", say("fault.no_downtime")))
        short = failed & ~at_least(failures.downtime, study.least_downtime) & ~np.isnan(failures.downtime)
        left_out["short"], failed = int(np.count_nonzero(short)), failed & ~short
    openers = _openers(study, watch, failures, failed)
    left_out["opening"], failed[openers] = len(openers), False
    failures = failures.take(failed)
    if failures.downtime is not None and failures.waiting is not None:
        failures = replace(failures, downtime=np.maximum(failures.downtime - failures.waiting, 0), waiting=None)
    return Log(watch, failures, _labour(study, serviced & ~outside, trace), left_out, stamps.time_of_day)


def _sorts(study: Field) -> tuple[Flags, Flags]:
    """The failures and the services."""
    events = study.events
    if events.has("event"):
        failed, serviced = events.event.among("failure"), events.event.among("service")
    else:
        failed, serviced = np.ones(len(events), bool), np.zeros(len(events), bool)
    for labels in (events.type, events.element) if study.service_mark else ():
        marked = failed & labels.among(*(name for name in labels.names if str(study.service_mark) in name))
        failed, serviced = failed & ~marked, serviced | marked
    return failed, serviced


def _outside(study: Field, watch: Watch, stamps: Stamps) -> Flags:
    outside = np.zeros(len(study.events), bool)
    # Windows drawn round the records themselves hold them all.
    bounded = watch.source not in ("assumed", "gaps") or study.events.has("event")
    if bounded and watch.time is not None and watch.start is not None and watch.end is not None:
        outside = (watch.time < watch.start[watch.machine]) | (watch.time > watch.end[watch.machine])
        outside &= watch.machine >= 0
    if study.period is not None and stamps.began is not None:
        outside |= (stamps.began < np.datetime64(study.period.since)) | (stamps.began >= np.datetime64(study.period.to))
    return outside


def _columns(study: Field, watch: Watch, stamps: Stamps, failed: Flags, trace: Trace) -> Failures:
    events = study.events
    downtime, waiting, cost = (
        getattr(events, key) if events.has(key) else None for key in ("downtime", "waiting", "cost")
    )
    if stamps.spans is not None:
        downtime = np.where(events.given("downtime"), events.downtime, stamps.spans)
    if study.rates is not None and downtime is not None:
        rows = np.flatnonzero(failed & ~events.given("cost") & ~np.isnan(downtime))
        cost = np.array(events.cost)
        if len(rows):
            trace.section("cost")
            cost[rows] = trace.each(
                formulas.repair_cost,
                _Records(rows),
                repair_time=np.maximum(downtime[rows] - events.waiting[rows], 0),
                **{key: _taken(getattr(events, key), rows) for key in ("workers", "shop_labour", "materials")},
                **dict(study.rates),
            )
    return Failures(
        watch.machine, events.sudden, events.type.codes, events.element.codes, watch.time, downtime, waiting, cost
    )


def _joined(failures: Failures, began: Floats) -> Failures:
    """Stops of a machine that touch or overlap, as one stop with the first one's type."""
    if failures.downtime is None or not len(failures):
        return failures
    order = np.lexsort((failures.type, -failures.downtime, began, failures.machine))
    lasted, began, failures = failures.downtime[order], began[order], failures.take(order)
    ended = began + np.nan_to_num(lasted)
    others = np.flatnonzero(np.diff(failures.machine)) + 1
    reached = np.concatenate([np.fmax.accumulate(part) for part in np.split(ended, others)])
    # Half a second of slack: stamps are whole seconds, and durations are not.
    opens = np.append(True, ~(began[1:] <= reached[:-1] + 0.5 / 3600))
    opens[others] = True
    firsts = np.flatnonzero(opens)
    sizes = np.diff(firsts, append=len(opens))
    downtime = np.maximum.reduceat(began - np.repeat(began[firsts], sizes) + lasted, firsts)
    waiting, cost = (
        None if each is None else np.add.reduceat(each, firsts) for each in (failures.waiting, failures.cost)
    )
    return replace(
        failures.take(firsts), downtime=np.where(sizes == 1, lasted[firsts], downtime), waiting=waiting, cost=cost
    )


def _openers(study: Field, watch: Watch, failures: Failures, failed: Flags) -> Ints:
    """The failure that opens each assumed window. Of several at one moment, their content picks it, not their order."""
    if watch.opened is None or watch.start is None or failures.time is None:
        return np.zeros(0, int)
    rows = np.flatnonzero(failed & (failures.time == np.where(watch.opened, watch.start, np.nan)[failures.machine]))
    tied, events = failures.take(rows), study.events
    words = [
        np.array([*labels.names, ""])[codes]
        for labels, codes in ((events.element, tied.element), (events.type, tied.type))
    ]
    amounts = [each for each in (tied.waiting, tied.cost, tied.downtime) if each is not None]
    order = np.lexsort((*words, *amounts, ~tied.sudden))
    return rows[order][np.unique(tied.machine[order], return_index=True)[1]]


def _labour(study: Field, serviced: Flags, trace: Trace) -> float | None:
    labour = study.events.labour[serviced]
    known = ~np.isnan(labour)
    if not known.any():
        return None
    if not known.all():
        trace.warn("labour-incomplete", count=int(np.count_nonzero(~known)))
    return float(labour[known].sum())

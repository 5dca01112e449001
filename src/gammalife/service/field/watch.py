"""The window over which each machine was watched, and where each record stands in it."""

from dataclasses import dataclass, replace

import numpy as np

from gammalife.calculation import Trace
from gammalife.errors import StudyError, fault
from gammalife.maths.arrays import Flags, Floats, Ints
from gammalife.service.field.model import Events, Field, say
from gammalife.service.field.stamps import HOUR, Stamps


@dataclass(frozen=True)
class Watch:
    """`machine` and `time` have a value a record; the windows have one a machine, and may be unknown.

    `source` names what gave the windows. `opened` marks the machines whose window opens with their first record.
    """

    source: str
    names: list[str]
    machine: Ints
    time: Floats | None = None
    start: Floats | None = None
    end: Floats | None = None
    opened: Flags | None = None
    dated: bool = False

    @property
    def lengths(self) -> Floats | None:
        return None if self.start is None or self.end is None else self.end - self.start


def watch_of(study: Field, stamps: Stamps, failed: Flags, trace: Trace) -> Watch:
    events = study.events
    names, machine = _machines(study)
    meter = events.time if events.has("time") and not stamps.time_of_day else None
    if meter is not None and stamps.began is not None and (failed & ~events.given("time")).any():
        meter = None
    if meter is None and events.has("gap"):
        meter = _summed_gaps(events, machine, failed)
    if study.machines is not None:
        return Watch("machines", names, machine, meter, study.machines.start, study.machines.end)
    marked = bool({"start", "end"} & set(events.event.names))
    if study.operating_time is not None and not marked and study.period is None:
        if len(names) == 1 and meter is not None and np.nanmax(meter) <= study.operating_time:
            return Watch("total", names, machine, meter, np.zeros(1), np.array([study.operating_time]))
        return Watch("total", names, machine)
    _require_places(study, stamps, meter, failed)
    watch = _by_meter(events, names, machine, meter) if meter is not None else _by_dates(study, names, machine, stamps)
    watch = _marked(watch, events) if marked else watch
    assert watch.start is not None and watch.end is not None and watch.time is not None
    unseen = ~(np.isfinite(watch.start) & np.isfinite(watch.end))
    start, end = np.where(unseen, 0, watch.start), np.where(unseen, 0, watch.end)
    if (end < start).any():
        raise StudyError(fault("events", say("fault.marks_reversed", name=names[int((end < start).argmax())])))
    if watch.source == "assumed":
        trace.warn("window-assumed")
    if watch.dated:
        # A date says nothing of a machine's age, so each one's hours count from the start of its own watch.
        share = study.hours_per_day / 24
        return replace(watch, time=(watch.time - start[machine]) * share, start=0 * start, end=(end - start) * share)
    return replace(watch, start=start, end=end)


def _machines(study: Field) -> tuple[list[str], Ints]:
    events = study.events
    names = events.machine.names if study.machines is None else list(study.machines.name)
    if len(names) <= 1:
        return names or [""], np.broadcast_to(np.intp(0), len(events))
    codes = events.machine.codes if study.machines is None else events.machine.positions(names)
    return names, codes.astype(np.intp)


def _require_places(study: Field, stamps: Stamps, meter: Floats | None, failed: Flags) -> None:
    """Windows that come from the log need a machine and a moment for every failure and mark."""
    events = study.events
    placed = failed | events.event.among("start", "end")
    faults = list(events.require("machine", placed)) if len(events.machine.names) > 1 else []
    if meter is not None:
        faults += events.require("time" if meter is events.time else "gap", placed & np.isnan(meter))
    elif stamps.began is not None:
        faults += events.require("date" if events.has("date") else "stopped", placed & np.isnat(stamps.began))
    if faults:
        raise StudyError(*faults)


def _summed_gaps(events: Events, machine: Ints, failed: Flags) -> Floats:
    if faults := list(events.require("gap", failed)):
        raise StudyError(*faults)
    order = np.argsort(machine, kind="stable")
    gaps, time = np.nan_to_num(events.gap)[order], np.empty(len(order))
    # Summed a machine at a time, so that one machine's hours do not round another's.
    time[order] = np.concatenate(
        [part.cumsum() for part in np.split(gaps, np.flatnonzero(np.diff(machine[order])) + 1)]
    )
    return np.where(events.given("gap"), time, np.nan)


def _extremes(machine: Ints, time: Floats, count: int) -> tuple[Floats, Floats]:
    """Each machine's first and last time; infinite where it has none."""
    known = ~np.isnan(time)
    if not known.all():
        machine, time = machine[known], time[known]
    # The spare last place takes the records that name no machine.
    first, last = np.full(count + 1, np.inf), np.full(count + 1, -np.inf)
    np.minimum.at(first, machine, time)
    np.maximum.at(last, machine, time)
    return first[:-1], last[:-1]


def _by_meter(events: Events, names: list[str], machine: Ints, meter: Floats) -> Watch:
    first, last = _extremes(machine, meter, len(names))
    if events.has("gap"):
        before = _extremes(machine, meter - np.nan_to_num(events.gap), len(names))[0]
        return Watch("gaps", names, machine, meter, np.maximum(before, 0), last)
    return Watch("assumed", names, machine, meter, first, last, np.ones(len(names), bool))


def _by_dates(study: Field, names: list[str], machine: Ints, stamps: Stamps) -> Watch:
    origin = np.datetime64(study.period.since if study.period else "2000-01-01", "s")
    time = np.zeros(0) if stamps.began is None else (stamps.began - origin) / HOUR
    if study.period is not None:
        length = (np.datetime64(study.period.to, "s") - origin) / HOUR
        return Watch("period", names, machine, time, np.zeros(len(names)), np.full(len(names), length), dated=True)
    return Watch(
        "assumed", names, machine, time, *_extremes(machine, time, len(names)), np.ones(len(names), bool), True
    )


def _marked(watch: Watch, events: Events) -> Watch:
    """The windows as the `start` and `end` records set them; an unmarked end stays as it was."""
    assert watch.time is not None and watch.start is not None and watch.end is not None
    start, end = (_marks(watch, events, word) for word in ("start", "end"))
    if watch.source == "period":
        start = np.fmax(start, watch.start)
        return replace(watch, start=start, end=np.maximum(start, np.fmin(end, watch.end)))
    if not watch.dated:
        start[np.isnan(start) & ~np.isnan(end)] = 0
    no_start, no_end = np.isnan(start), np.isnan(end)
    return replace(
        watch,
        source=watch.source if (no_start | no_end).any() else "marks",
        start=np.where(no_start, watch.start, start),
        end=np.where(no_end, watch.end, end),
        opened=None if watch.opened is None else no_start,
    )


def _marks(watch: Watch, events: Events, word: str) -> Floats:
    assert watch.time is not None
    rows, times = events.event.among(word), np.full(len(watch.names), np.nan)
    first, last = _extremes(watch.machine[rows], watch.time[rows], len(times))
    if (twice := first < last).any():
        cause = say("fault.marked_twice", word=word)
        raise StudyError(*events.faults(rows & twice[watch.machine], "event", lambda row: cause))
    return np.where(np.isfinite(first), first, times)

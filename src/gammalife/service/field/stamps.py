"""When each stop began and how long it lasted, from whichever date and time columns the log has."""

from dataclasses import dataclass

import numpy as np

from gammalife.maths.arrays import Dates, Flags, Floats
from gammalife.service.field.cells import NO_DAY

HOUR = np.timedelta64(3600, "s")
_DAY = 24 * HOUR
_NO_DAY = np.datetime64(NO_DAY, "s")


@dataclass(frozen=True)
class Stamps:
    """`spans` are in hours. `time_of_day` says that the column `time` went into `began`, and is no meter."""

    began: Dates | None
    spans: Floats | None
    time_of_day: bool


def is_bare(stamps: Dates) -> Flags:
    """The stamps that are a time of day with no date."""
    return np.asarray(stamps <= _NO_DAY + _DAY)


def _has_clock(stamps: Dates) -> bool:
    return bool((stamps > stamps.astype("datetime64[D]")).any())


def _on(days: Dates | None, stamps: Dates | None) -> Dates | None:
    if days is None or stamps is None:
        return days if stamps is None else stamps
    return np.where(is_bare(stamps), days.astype("datetime64[D]") + (stamps - _NO_DAY), stamps)


def stamps_of(
    time: Floats | None, date: Dates | None, stopped: Dates | None, restart_date: Dates | None, restarted: Dates | None
) -> Stamps:
    began, time_of_day = _on(date, stopped), False
    if date is not None and time is not None and np.nanmax(time) <= 24:
        time_of_day = True
        if stopped is None and not _has_clock(date):
            began = date + np.rint(np.nan_to_num(time) * 3600).astype("timedelta64[s]")
    if began is None:
        return Stamps(None, None, False)
    spans = _spans(began, restart_date, restarted)
    if date is not None and stopped is not None:
        began = np.where(np.isnat(began), date, began)
    return Stamps(began, spans, time_of_day)


def _spans(began: Dates, restart_date: Dates | None, restarted: Dates | None) -> Floats | None:
    if restarted is None:
        # Two bare dates would make every repair within a day last no time at all.
        return (restart_date - began) / HOUR if restart_date is not None and _has_clock(restart_date) else None
    undated = np.ones(len(began), bool) if restart_date is None else np.isnat(restart_date)
    ended = _on(began if restart_date is None else np.where(undated, began, restart_date), restarted)
    assert ended is not None
    spans: Floats = (ended - began) / HOUR
    return np.where(undated & is_bare(restarted) & (spans < 0), spans + 24, spans)

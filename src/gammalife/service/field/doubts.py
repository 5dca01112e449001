"""What in a raw log may make the figures mislead, with the words that would settle it."""

import re
from collections import Counter
from dataclasses import fields

import numpy as np

from gammalife.calculation import Trace
from gammalife.reading.headers import is_unit
from gammalife.reading.numbers import SECONDS
from gammalife.reading.piece import Reading
from gammalife.reading.rules import as_text
from gammalife.service.field.failures import Failures, Log
from gammalife.service.field.model import Events, Field, setting

# These go under the verdict as well: each says that the figures rest on a guess about the file.
GUESSES = (
    "all-failures",
    "one-machine",
    "marked-names",
    "planned-types",
    "time-unit",
    "window-assumed",
    "outside-window",
)
_SORTING_HEADER = re.compile("type|kind|class|categ|status|code|plan|вид|тип|катег|статус|код|план", re.IGNORECASE)
_PLANNED = re.compile(
    r"^(planned|scheduled|prevent|maintenance$|service$|inspection$|pm$|планов|ппр|то\b)", re.IGNORECASE
)
_LOOKED_INTO = 200_000
_AT_ONCE = 1 << 16


def raise_doubts(study: Field, log: Log, trace: Trace) -> None:
    events, reading, failures = study.events, study.events.readings[0], log.failures
    if reading.ignored and not (events.has("event") or events.has("sudden") or reading.filtered or study.service_mark):
        _doubt_events(reading, trace)
    if reading.ignored and not events.has("machine") and log.watch.source not in ("machines", "total"):
        trace.warn("one-machine", headers=reading.ignored, setting=setting("columns.machine", "HEADER"))
    if not study.service_mark and not events.has("event"):
        _doubt_names(events, trace)
    _doubt_unit(study, reading, trace)
    if failures.cost is not None and (credits := int(np.count_nonzero(failures.cost < 0))):
        trace.warn("negative-cost", count=credits)
    unused = {
        "hours_per_day": not log.watch.dated,
        "rates": failures.downtime is None and len(failures) > 0,
        "service_mark": not any(
            str(study.service_mark) in name for name in (*events.type.names, *events.element.names)
        ),
    }
    for key, idle in unused.items():
        if idle and key in study.model_fields_set and getattr(study, key) is not None:
            trace.warn("key-unused", key=key)


def _doubt_names(events: Events, trace: Trace) -> None:
    if starred := [name for name in (*events.type.names, *events.element.names) if "*" in name]:
        trace.warn("marked-names", names=starred)
    if (planned := list(filter(_PLANNED.match, events.type.names))) and not events.has("sudden"):
        trace.warn("planned-types", names=planned, first=planned[0])


def _doubt_unit(study: Field, reading: Reading, trace: Trace) -> None:
    for key in ("time", "gap"):
        unit = reading.styles[key].unit if key in reading.matched else ""
        in_hours = not is_unit(unit) or SECONDS.get(unit) == SECONDS["h"]
        if not in_hours and (study.units_of.time is None or study.events.has("downtime")):
            trace.warn("time-unit", header=reading.sheet.headers[reading.matched[key]])


def _doubt_events(reading: Reading, trace: Trace) -> None:
    header = next((name for name in reading.ignored if _SORTING_HEADER.search(name)), None)
    if header is None:
        if len(reading.ignored) > 1:
            trace.warn("all-failures", headers=reading.ignored, setting=setting("where.HEADER", "WORD"))
        return
    words = ["WORD"]
    if len(reading.rows) <= _LOOKED_INTO:
        index = reading.sheet.headers.index(header)
        cells = reading.sheet.load({index: "label"}).cells[index].untyped()
        counts = Counter(cells.codes[cells.codes >= 0].tolist())
        words = [as_text(cells.values[code]) for code, _ in counts.most_common()] or words
    trace.warn("all-failures", headers=[header], setting=setting(f"where.{header}", words[0]))


def duplicates(failures: Failures) -> int:
    """Failures that repeat another in every column, found by a 64-bit digest of each row."""
    if failures.time is None:
        return 0
    columns = [getattr(failures, column.name) for column in fields(failures)]
    columns = [column for column in columns if column is not None and column.strides != (0,)]
    digests = np.zeros(len(failures), np.uint64)
    for first in range(0, len(digests), _AT_ONCE):
        digest = digests[first : first + _AT_ONCE]
        for column in columns:
            part = column[first : first + _AT_ONCE]
            digest += part.view(np.uint64) if part.dtype == float else part.astype(np.uint64)
            digest ^= digest >> np.uint64(32)
            digest *= np.uint64(0x9E3779B97F4A7C15)
    timed = ~np.isnan(failures.time)
    digests = digests if timed.all() else digests[timed]
    digests.sort()
    return int(np.count_nonzero(digests[1:] == digests[:-1]))

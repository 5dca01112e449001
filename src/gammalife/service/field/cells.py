"""The cells of a log that need rules of their own."""

import datetime
from dataclasses import dataclass
from typing import Any

from gammalife.reading.dates import to_time_of_day
from gammalife.reading.rules import Date, Duration, Number, Style, Text, TimeOfDay, as_text, folded
from gammalife.words import common

# A bare time of day is kept as a stamp on this day, until its row's date is known.
NO_DAY = datetime.datetime(1900, 1, 1)
EVENTS = {
    "failure": "breakdown, fault, repair, corrective, отказ, поломка, авария, неисправность, ремонт, аварийный ремонт",
    "service": "maintenance, preventive, inspection, pm, то, обслуживание, техобслуживание, осмотр",
    "start": "начало",
    "end": "конец, окончание",
    "other": "прочее",
}
_MEANINGS = {word: event for event, words in EVENTS.items() for word in (event, *words.split(", "))}


@dataclass(frozen=True)
class EventWord(Text):
    """A strange word is kept, so that the study can ask about it once and not in every row."""

    def parse(self, value: Any, style: Style) -> str:
        word = super().parse(value, style)
        return _MEANINGS.get(folded(word), word)

    def shown(self, value: Any) -> Any:
        return common(f"choice.{value}") if value in EVENTS else value


@dataclass(frozen=True)
class Meter(Number):
    """A meter's reading in any unit. A column headed `Time` may hold times of day instead."""

    def amount(self, value: Any, style: Style) -> float:
        if isinstance(value, datetime.timedelta) or (":" in str(value) and not isinstance(value, datetime.date)):
            rule = TimeOfDay() if to_time_of_day(str(value)) is not None else Duration()
            return rule.amount(value, Style(style.decimal))
        return super().amount(value, style)


@dataclass(frozen=True)
class Stamp(Date):
    """A date with its time, or a time of day alone."""

    def parse(self, value: Any, style: Style) -> datetime.datetime:
        if isinstance(value, datetime.date) and value.year <= NO_DAY.year:
            value = value.time() if isinstance(value, datetime.datetime) else datetime.time()
        fraction = isinstance(value, float) and 0 <= value <= 1
        if fraction or isinstance(value, datetime.timedelta) or to_time_of_day(as_text(value)) is not None:
            return NO_DAY + datetime.timedelta(seconds=round(3600 * min(TimeOfDay().amount(value, style), 24)))
        return super().parse(value, style)


@dataclass(frozen=True)
class LastDay(Date):
    """The end of a period: a date with no time of day takes in that whole day."""

    def parse(self, value: Any, style: Style) -> datetime.datetime:
        stamp = super().parse(value, style)
        whole_day = ":" not in str(value) and stamp.date() < datetime.date.max
        return stamp + datetime.timedelta(days=whole_day)

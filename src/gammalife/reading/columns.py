"""Raw cells to a typed column, by the column's rule."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from gammalife.maths.arrays import Flags
from gammalife.reading.cells import Broken, Cells, Labels, marked
from gammalife.reading.model import Key
from gammalife.reading.rows import comparable
from gammalife.reading.rules import Number, Rule, Style, Whole
from gammalife.reading.say import BadValue, say
from gammalife.words import Phrase

_DTYPES = {"number": np.dtype(float), "date": np.dtype("datetime64[s]"), "flag": np.dtype(bool)}


@dataclass(frozen=True)
class Flaw:
    """Rows that are wrong in one way. `cause` words it for a row, and is asked only for the few that are shown."""

    rows: Flags
    key: str
    cause: Callable[[int], Phrase]


@dataclass(frozen=True)
class Converted:
    """`values` hold the default wherever `given` is false."""

    values: Any
    given: Flags
    flaw: Flaw | None = None


def absent(column: Key, count: int) -> Converted:
    """A column that the table does not have. It takes no memory, and cannot be written to."""
    assert column.rule
    storage, given = column.rule.storage, np.broadcast_to(False, count)
    if storage == "label":
        names = [column.default] if column.default else []
        return Converted(Labels(np.broadcast_to(np.int32(len(names) - 1), count), names), given)
    if storage == "list":
        return Converted([[] for _ in range(count)], given)
    return Converted(np.broadcast_to(np.array(column.default, _DTYPES[storage]), count), given)


def convert(cells: Cells, column: Key, style: Style, translation: Mapping[str, Any]) -> Converted:
    rule = column.rule
    assert rule
    if cells.typed is not None and (translation or cells.typed.dtype != _DTYPES.get(rule.storage, object)):
        cells = cells.untyped()
    theirs = {comparable(word): ours for word, ours in translation.items()}

    def read(value: Any) -> Any:
        return _read(theirs.get(comparable(value), value) if theirs else value, rule, style)

    parsed = [*map(read, cells.values), None]
    sound = [None if isinstance(value, BadValue) else value for value in parsed]
    bad = marked([isinstance(value, BadValue) for value in parsed[:-1]], cells.codes)
    filled = [column.default if value is None else value for value in sound]
    if cells.typed is not None and not cells.values:
        values, given = _with_typed(cells, rule, style, column.default, bad)
    else:
        values = _stored(rule.storage, filled, cells)
        given = marked([value is not None for value in sound[:-1]], cells.codes)
        if cells.typed is not None:
            typed, has_typed = _with_typed(cells, rule, style, column.default, bad)
            values, given = np.where(has_typed, typed, values), given | has_typed
    if column.required:
        bad |= ~given

    def cause(row: int) -> Phrase:
        outcome = read(cells.at(row))
        return outcome.cause if isinstance(outcome, BadValue) else say("table.missing_value", key=column.name)

    return Converted(values, given, Flaw(bad, column.name, cause) if bad.any() else None)


def _read(value: Any, rule: Rule, style: Style) -> Any:
    if isinstance(value, Broken):
        return BadValue(value.cause)
    try:
        return None if rule.is_blank(value) else rule.parse(value, style)
    except BadValue as error:
        return error


def _stored(storage: str, lookup: list[Any], cells: Cells) -> Any:
    if storage == "label":
        return Labels.of(cells.codes, lookup)
    if storage == "list":
        return [lookup[code] or [] for code in cells.codes.tolist()]
    return np.array(lookup, _DTYPES[storage])[cells.codes]


def _with_typed(cells: Cells, rule: Rule, style: Style, default: Any, bad: Flags) -> tuple[Any, Flags]:
    """Cells that came as numbers or dates need only their range checked; those outside it are marked in `bad`."""
    assert cells.typed is not None
    values, given = cells.typed, ~np.isnan(cells.typed)
    if isinstance(rule, Number):
        factor = rule.factor(style.unit)
        values = values if factor == 1 else values * factor
        # Only `Whole` can refuse a value that lies between two sound ones.
        ends = np.array([np.fmin.reduce(values), np.fmax.reduce(values)]) if len(values) else values
        if isinstance(rule, Whole) or rule.refuses(ends).any():
            bad |= rule.refuses(values)
    return values if default is None or given.all() else np.where(given, values, default), given


def joined(parts: list[Converted]) -> Converted:
    if len(parts) == 1:
        return parts[0]
    values, given = [part.values for part in parts], np.concatenate([part.given for part in parts])
    if isinstance(values[0], Labels):
        return Converted(Labels.joined(values), given)
    return Converted(
        [row for part in values for row in part] if isinstance(values[0], list) else np.concatenate(values), given
    )

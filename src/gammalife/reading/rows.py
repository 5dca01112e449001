"""Which rows are data: not blank lines, rules, repeated headers or totals, and those that `where` keeps."""

import re
from collections.abc import Collection
from typing import Any

import numpy as np

from gammalife.maths.arrays import Flags
from gammalife.reading.cells import Cells, is_empty
from gammalife.reading.headers import is_figure
from gammalife.reading.numbers import to_number
from gammalife.reading.rules import Date, Flag, Style, as_text, folded
from gammalife.reading.say import BadValue
from gammalife.reading.sheet import Body

_TOTAL = re.compile(
    r"((grand|sub) ?-?)?totals?( ?:.*| (for|of|by) .*| \(.*\))?|.{1,60} total|sum:?|σ"
    r"|(итого|всего)\b.*|(общий |промежуточный )?итог:?|.{1,60} итог|сумма:?"
)
_RULE = re.compile(r"[-=_—+|: ]{3,}")


def comparable(value: Any) -> Any:
    """Equal for cells that a person would call equal: `TRUE` and `true`, `100` and `100.0`, a date however kept."""
    if is_empty(value):
        return ""
    word = folded(value)
    for read in (
        (lambda: to_number(word, "."), lambda: Date().parse(word, Style())) if word[:1] in "+-.0123456789" else ()
    ):
        try:
            return read()
        except BadValue:
            continue
    return Flag().parse(word, Style()) if word in ("true", "false", "истина", "ложь") else word


def holding(cells: Cells, wanted: Collection[Any]) -> Flags:
    keys = {comparable(value) for value in wanted}
    kept = cells.untyped().where(lambda value: comparable(value) in keys)
    return kept | ~cells.filled() if "" in keys else kept


def clutter(body: Body, headers: list[str], numeric: Collection[int]) -> tuple[Flags, Flags]:
    """The rows that hold no data, and the rows of totals."""
    columns = sorted(body.cells)
    filled = {index: body.cells[index].filled() for index in columns}
    empty = ~np.logical_or.reduce(list(filled.values())) if filled else np.zeros(len(body.rows), bool)
    totals = np.zeros(len(body.rows), bool)
    suspects = np.zeros(len(body.rows), bool)
    for index in columns:
        suspects |= body.cells[index].where(lambda value, header=headers[index]: _suspect(value, header))  # type: ignore[misc]
    for row in np.flatnonzero(suspects).tolist():
        cells = {index: body.cells[index].at(row) for index in columns if filled[index][row]}
        first, *rest = words = [as_text(cell) for cell in cells.values()]
        if _TOTAL.fullmatch(folded(first)):
            totals[row] = _is_total(folded(first), rest, len(cells) < sum(map(np.any, filled.values())))
        repeated = all(folded(cell) == folded(headers[index]) for index, cell in cells.items())
        comment = first.startswith("# ") and not any(map(is_figure, rest))
        empty[row] = comment or repeated or all(map(_RULE.fullmatch, words))
    last = len(empty) - 1 - int(np.argmin(empty[::-1])) if len(empty) else 0
    if last > 2 and not totals[last]:
        totals[last] = _sums_the_rest(body, last, filled, ~(empty | totals), numeric)
    return empty, totals


def _suspect(value: Any, header: str) -> bool:
    if not isinstance(value, str) or value[:1].isdigit():
        return False
    word = value.strip().casefold()
    return bool(word.startswith("# ") or word == header.casefold() or _TOTAL.fullmatch(word) or _RULE.fullmatch(word))


def _is_total(label: str, rest: list[str], has_gaps: bool) -> bool:
    """A row that goes on in words, such as a unit named `oil total` with its law, is data."""
    if not all(is_figure(cell) or not re.search(r"\w", cell) or _TOTAL.fullmatch(folded(cell)) for cell in rest):
        return False
    return has_gaps or not re.fullmatch(r"(?!(grand|sub|общий|промежуточный) ).+ (total|итог)", label)


def _sums_the_rest(body: Body, last: int, filled: dict[int, Flags], data: Flags, numeric: Collection[int]) -> bool:
    """A last row with no label: blank where every other row has a value, and the sum of a column above it."""
    data[last] = False
    if not any(not column[last] and column[data].all() for column in filled.values()):
        return False
    for index in numeric:
        cells = body.cells[index]
        numbers = np.array([*map(_number, cells.values), np.nan])[cells.codes]
        if cells.typed is not None and cells.typed.dtype.kind == "f":
            numbers = np.where(cells.codes < 0, cells.typed, numbers)
        above = numbers[data & (numbers != 0) & ~np.isnan(numbers)]
        if len(above) > 1 and np.isclose(numbers[last], above.sum(), rtol=1e-6, atol=0):
            return True
    return False


def _number(value: Any) -> float:
    number = comparable(value)
    return number if isinstance(number, float) else np.nan

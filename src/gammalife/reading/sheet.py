"""A table from any source, as headers over raw columns."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from gammalife.errors import Fault, Place
from gammalife.maths.arrays import Ints
from gammalife.reading.cells import Cells, is_empty
from gammalife.reading.headers import Headers, is_figure, is_unit, simplified
from gammalife.reading.limits import limit_shape
from gammalife.reading.rules import as_text


@dataclass(frozen=True)
class Body:
    """`rows` are the numbers that the user sees. `overflow` marks rows with more fields than the header."""

    cells: dict[int, Cells]
    rows: Ints
    overflow: Ints = field(default_factory=lambda: np.zeros(0, int))

    def take(self, kept: Ints) -> Body:
        cells = {index: column.take(kept) for index, column in self.cells.items()}
        return Body(cells, self.rows[kept], self.overflow)


@dataclass(frozen=True)
class Sheet:
    """`load` takes the wanted columns, each with its rule's storage; a large source reads no others."""

    headers: list[str]
    load: Callable[[Mapping[int, str]], Body]
    place: Place = Place()
    hits: int = 0
    facts: Mapping[str, str] = field(default_factory=dict)
    # Rows written in the study itself: each is meant, and each key is ours.
    typed_in: bool = False
    faults: tuple[Fault, ...] = ()

    def locate(self, row: int, column: int | None, key: str) -> Place:
        if self.place.file is None:
            return Place((row - 1, key) if key else (row - 1,))
        header = None if column is None or self.headers[column] == key else self.headers[column]
        place = replace(self.place, key=(key,) if key else (), line=row, header=header or None)
        return replace(place, cell=f"{letters(column)}{row}") if place.sheet and column is not None else place


def letters(column: int) -> str:
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def header_of(rows: Sequence[Sequence[Any]], known: Headers) -> tuple[list[str], int, int]:
    """The headers, the index of the first row of data, and the count of known headers."""
    index, hits = known.find_row(rows)
    headers = ["" if is_empty(cell) else " ".join(as_text(cell).split()) for cell in rows[index]]
    if not hits and all(is_figure(header) for header in headers if header):
        return [""] * len(headers), index, 0
    below = (
        [simplified(cell) if not is_empty(cell) else "" for cell in rows[index + 1]] if index + 1 < len(rows) else []
    )
    if any(map(is_unit, below)) and not any(map(is_figure, rows[index + 1])) and _only_units(below):
        units = [*below, *[""] * len(headers)]
        return (
            [f"{name}, {unit}" if unit else name for name, unit in zip(headers, units, strict=False)],
            index + 2,
            hits,
        )
    return headers, index + 1, hits


def _only_units(words: list[str]) -> bool:
    return all(is_unit(word) or word in ("", "unit", "units", "ед изм") for word in words)


def sheet_of_rows(
    rows: Sequence[Sequence[Any]], numbers: Sequence[int], known: Headers, place: Place, facts: Mapping[str, str]
) -> Sheet:
    filled = [index for index, row in enumerate(rows) if not all(map(is_empty, row))]
    rows, numbers = [rows[index] for index in filled], [numbers[index] for index in filled]
    headers, start, hits = header_of(rows, known) if rows else ([], 0, 0)
    body, width = rows[start:], len(headers)
    limit_shape(len(body), width, place)

    def load(wanted: Mapping[int, str]) -> Body:
        # Every column is loaded: the label of a totals row may stand in one that is otherwise ignored.
        cells = {index: Cells.of(row[index] if index < len(row) else None for row in body) for index in range(width)}
        long = [n for n, row in zip(numbers[start:], body, strict=True) if not all(map(is_empty, row[width:]))]
        return Body(cells, np.array(numbers[start:], int), np.array(long, int))

    return Sheet(headers, load, place, hits, facts)

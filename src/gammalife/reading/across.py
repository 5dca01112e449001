"""A table kept with a column a subject, read as if it had a row a cell."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from gammalife.maths.arrays import Ints
from gammalife.reading.cells import Cells
from gammalife.reading.headers import is_figure
from gammalife.reading.sheet import Body


@dataclass(frozen=True)
class Across:
    """The unknown headers fill the column `label`, and the numbers under them `value`; neither may be `required`.

    A table is read so only if it has a column of `along`, and none of `label`, `value` and `unless`.
    """

    label: str
    value: str
    along: tuple[str, ...]
    unless: tuple[str, ...] = ()

    def suits(self, found: Collection[str]) -> bool:
        return any(key in found for key in self.along) and not any(
            key in found for key in (self.label, self.value, *self.unless)
        )

    def subjects(self, body: Body, matched: Mapping[str, int], others: list[int]) -> list[int]:
        """Those of a file's other columns that hold numbers; none if it looks like a row a cell under odd headers."""
        numeric = [index for index in others if _holds_numbers(body.cells[index])]
        codes = body.cells[next(matched[key] for key in self.along if key in matched)].untyped().codes
        codes = codes[codes >= 0]
        repeats = len(np.unique(codes)) < len(codes)
        return [] if len(others) > 1 and (repeats or len(numeric) < 2) else numeric


def _holds_numbers(cells: Cells) -> bool:
    if cells.typed is not None and cells.typed.dtype.kind == "f" and not np.isnan(cells.typed).all():
        return True
    return any(map(is_figure, cells.values))


def stacked(body: Body, headers: list[str], subjects: list[int], kept: Collection[int]) -> tuple[Body, Ints]:
    """The filled cells of `subjects` one under another, and the column that each came from.

    The labels and the values stand as two more columns after the last header.
    """
    filled = [np.flatnonzero(body.cells[index].filled()) for index in subjects]
    counts, rows = [len(each) for each in filled], np.concatenate(filled)
    cells = {index: body.cells[index].take(rows) for index in kept}
    labels = Cells(np.repeat(np.arange(len(subjects), dtype=np.int32), counts), [headers[index] for index in subjects])
    cells[len(headers)] = labels.take(np.arange(len(rows)))
    cells[len(headers) + 1] = _joined([body.cells[at].take(own) for at, own in zip(subjects, filled, strict=True)])
    return Body(cells, body.rows[rows], body.overflow), np.repeat(subjects, counts)


def _joined(parts: list[Cells]) -> Cells:
    parts = [part if part.typed is None or part.typed.dtype.kind == "f" else part.untyped() for part in parts]
    starts = np.cumsum([0, *(len(part.values) for part in parts)])
    codes = [np.where(part.codes < 0, -1, part.codes + start) for part, start in zip(parts, starts, strict=False)]
    typed = [np.full(len(part), np.nan) if part.typed is None else part.typed for part in parts]
    values, sample = [value for part in parts for value in part.values], [t for part in parts for t in part.sample]
    return Cells(np.concatenate(codes), values, np.concatenate(typed), sample)

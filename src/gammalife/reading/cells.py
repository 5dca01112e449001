"""A column before it is read, and a column of words after.

Each distinct cell is kept once, so ten million rows of a few hundred machines cost a few hundred parses.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from gammalife.maths.arrays import Flags, Ints
from gammalife.reading.say import say
from gammalife.words import Phrase


@dataclass(frozen=True)
class Broken:
    """A spreadsheet's error value, or a formula that was never computed."""

    shown: str

    def __str__(self) -> str:
        return self.shown

    @property
    def cause(self) -> Phrase:
        return say("book.not_computed") if self.shown == "=" else say("book.error_cell", value=self.shown)


@dataclass(frozen=True)
class Cells:
    """`codes` index `values`. Where a code is −1 the cell is in `typed` (numbers or dates), or blank."""

    codes: Ints
    values: list[Any]
    typed: NDArray[Any] | None = None
    # How some of the typed cells were written; it tells how to read the others.
    sample: Sequence[str] = ()

    @classmethod
    def of(cls, cells: Iterable[Any]) -> Cells:
        seen: dict[Any, int] = {(type(None), None): -1}
        values, codes = list[Any](), list[int]()
        for cell in cells:
            # The type is part of the key because True == 1.
            key = cell if type(cell) is str else (type(cell), cell if _hashable(cell) else len(codes))
            code = seen.get(key)
            if code is None:
                code = seen[key] = len(values)
                values.append(_plain(cell))
            codes.append(code)
        return cls(np.array(codes, dtype=np.int32), values)

    @classmethod
    def of_array(cls, array: NDArray[Any]) -> Cells:
        if array.dtype.kind == "b":
            return cls(array.astype(np.int32), [False, True])
        if array.dtype.kind == "m":
            return cls.of(array.astype("timedelta64[us]").tolist())
        if array.dtype.kind == "f" and array.dtype.itemsize < 8:
            # A single-precision 0.1 means 0.1, not 0.10000000149.
            array = array.astype(str).astype(float)
        if array.dtype.kind in "fM" or (array.dtype.kind in "iu" and np.abs(array).max(initial=0) < 2**53):
            typed = array.astype("datetime64[s]" if array.dtype.kind == "M" else float, copy=False)
            return cls(np.broadcast_to(np.int32(-1), len(array)), [], typed)
        return cls.of(array.tolist())

    def __len__(self) -> int:
        return len(self.codes)

    def at(self, row: int) -> Any:
        if self.codes[row] >= 0:
            return self.values[self.codes[row]]
        return None if self.typed is None or np.isnan(self.typed[row]) else self.typed[row].item()

    def take(self, rows: Ints) -> Cells:
        """These rows, and only the values that they hold."""
        typed = None if self.typed is None else self.typed[rows]
        if not self.values:
            return Cells(np.broadcast_to(np.int32(-1), len(rows)), [], typed, self.sample)
        codes, kept = _compact(self.codes[rows], len(self.values))
        return Cells(codes, [self.values[code] for code in kept], typed, self.sample)

    def untyped(self) -> Cells:
        if self.typed is None:
            return self
        filled = ~np.isnan(self.typed) & (self.codes < 0)
        distinct, inverse = np.unique(self.typed[filled], return_inverse=True)
        codes = self.codes.copy()
        codes[filled] = inverse + len(self.values)
        return Cells(codes, [*self.values, *distinct.tolist()])

    def where(self, test: Callable[[Any], Any]) -> Flags:
        """The rows whose value passes the test; typed and blank cells do not."""
        return marked([bool(test(value)) for value in self.values], self.codes)

    def filled(self) -> Flags:
        filled = self.where(lambda value: not is_empty(value))
        return filled if self.typed is None else filled | ~np.isnan(self.typed)

    def texts(self) -> Iterator[str]:
        return (value for value in (*self.sample, *self.values) if isinstance(value, str))


def marked(marks: Sequence[bool], codes: Ints) -> Flags:
    """The rows whose code is marked; −1 is not. The usual cases need no look-up."""
    if not any(marks):
        return np.zeros(len(codes), bool)
    return codes >= 0 if all(marks) else np.array([*marks, False])[codes]


def is_empty(value: Any) -> bool:
    return not value.strip() if isinstance(value, str) else value is None


def _hashable(cell: Any) -> bool:
    return cell.__hash__ is not None and not isinstance(cell, tuple)


def _plain(cell: Any) -> Any:
    if isinstance(cell, np.datetime64 | np.timedelta64):
        return cell.astype(f"{type(cell).__name__}[us]").item()
    if isinstance(cell, np.generic | np.ndarray):
        cell = cell.tolist()
    if type(cell).__name__ in ("NAType", "NaTType") or (isinstance(cell, float) and cell != cell):
        return None
    return float(cell) if isinstance(cell, Decimal) else cell


def _compact(codes: Ints, count: int) -> tuple[Ints, list[int]]:
    used = np.zeros(count + 1, bool)
    used[codes] = True
    renumbered = np.append(np.cumsum(used[:-1], dtype=np.int32) - 1, np.int32(-1))
    return codes if used[:-1].all() else renumbered[codes], np.flatnonzero(used[:-1]).tolist()


class Labels(Sequence[str]):
    """A column of words: `codes` index `names`, which stand in order of first use. A blank is −1 and reads as ""."""

    def __init__(self, codes: Ints, names: list[str]) -> None:
        self.codes, self.names = codes, names

    @classmethod
    def of(cls, codes: Ints, words: Sequence[str | None]) -> Labels:
        """From codes into words, all in use, that may repeat or be None; a last word stands for the code −1."""
        numbers: dict[str, int] = {}
        lookup = np.array([numbers.setdefault(word, len(numbers)) if word else -1 for word in words], np.int32)
        unchanged = np.array_equal(lookup, [*range(len(words) - 1), -1])
        labels = cls(codes if unchanged else lookup[codes], list(numbers))
        # A default that no row takes must not stay among the names.
        return labels.compact() if words[-1] else labels

    @classmethod
    def joined(cls, parts: Sequence[Labels]) -> Labels:
        starts = np.cumsum([0, *(len(part.names) for part in parts)])
        codes = [np.where(part.codes < 0, -1, part.codes + start) for part, start in zip(parts, starts, strict=False)]
        return cls.of(np.concatenate(codes), [*(name for part in parts for name in part.names), None])

    def compact(self) -> Labels:
        codes, kept = _compact(self.codes, len(self.names))
        return Labels(codes, [self.names[code] for code in kept])

    def __len__(self) -> int:
        return len(self.codes)

    @overload
    def __getitem__(self, rows: int | np.integer[Any]) -> str: ...
    @overload
    def __getitem__(self, rows: slice | Ints | Flags) -> Labels: ...
    def __getitem__(self, rows: Any) -> str | Labels:
        if isinstance(rows, int | np.integer):
            return self.names[self.codes[rows]] if self.codes[rows] >= 0 else ""
        return Labels(self.codes[rows], self.names).compact()

    def __iter__(self) -> Iterator[str]:
        names = [*self.names, ""]
        return (names[code] for code in self.codes.tolist())

    def among(self, *names: str) -> Flags:
        """The rows that hold one of these words."""
        wanted = set(names)
        return np.array([name in wanted for name in (*self.names, "")])[self.codes]

    def positions(self, names: Sequence[str]) -> Ints:
        """Where each row's word stands in `names`; −1 where it does not, or is blank."""
        index = {name: position for position, name in enumerate(names)}
        return np.array([*(index.get(name, -1) for name in self.names), -1], np.int32)[self.codes]

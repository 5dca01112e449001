"""Large CSV files, through polars. Whatever it cannot take whole goes to the tolerant reader instead."""

import mmap
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import polars as pl

from gammalife.errors import Place, StudyError
from gammalife.reading.casting import cast_text, categorical, distinct
from gammalife.reading.cells import Cells
from gammalife.reading.delimited import read_whole, split, with_separator
from gammalife.reading.encodings import SAMPLE, decode
from gammalife.reading.headers import Headers
from gammalife.reading.limits import MOST_BULK_CELLS, limit_shape
from gammalife.reading.numbers import decimal_mark
from gammalife.reading.rules import Style
from gammalife.reading.sheet import Body, Sheet, header_of

_BLOCK = 1 << 24
# The label of a totals row stands at its left, maybe in a column that is otherwise not read.
_LABEL_COLUMNS = 2


def read_large(path: Path, known: Headers, encoding: str | None, separator: str | None, told: Style) -> Sheet:
    source, head, found = _source(path, encoding)
    head, mark = with_separator(head, known, separator)
    records = [(row, line) for row, line in zip(*split(head, mark), strict=True) if any(map(str.strip, row))]
    headers, start, hits = header_of([row for row, _ in records], known) if records else ([], 0, 0)
    if mark == " " or start >= len(records) or "\n" not in head:
        return read_whole(path, known, encoding, separator)
    limit_shape(_lines_within(source, head), len(headers), Place(file=str(path)), MOST_BULK_CELLS)
    layout = _Layout(mark, records[start][1], len(headers), [row for row, _ in records[start : start + 300]], told)
    facts = {"encoding": found, "separator": mark}

    def load(wanted: Mapping[int, str]) -> Body:
        body = layout.body(source, wanted)
        if body is None and isinstance(source, Path):
            # The file's first lines may have been plain ASCII, and the rest in a code page.
            text, facts["encoding"] = decode(path.read_bytes(), str(path), encoding)
            body = None if facts["encoding"] == "utf-8" else layout.body(text.encode(), wanted)
        return body or read_whole(path, known, encoding, mark).load(wanted)

    return Sheet(headers, load, Place(file=str(path)), hits, facts)


def _lines_within(source: Path | bytes, head: str) -> int:
    """The count of lines, judged from the first ones: counting all would cost a good part of the whole read."""
    size = len(source) if isinstance(source, bytes) else source.stat().st_size
    return size * head.count("\n") // len(head.encode())


def _source(path: Path, encoding: str | None) -> tuple[Path | bytes, str, str]:
    """What polars is to read, the file's first lines, and its encoding."""
    with path.open("rb") as file:
        sample = file.read(SAMPLE)
    with suppress(StudyError):
        head, found = decode(sample[: sample.rfind(b"\n") + 1], str(path), encoding)
        if found == "utf-8":
            return path, head, found
    text, found = decode(path.read_bytes(), str(path), encoding)
    return text.encode(), text[: text.rfind("\n", 0, SAMPLE) + 1], found


@dataclass(frozen=True)
class _Layout:
    separator: str
    first_line: int
    width: int
    sample: list[list[str]]
    told: Style

    def _texts(self, index: int) -> list[str]:
        return [row[index] for row in self.sample if index < len(row) and row[index]]

    def body(self, source: Path | bytes, wanted: Mapping[int, str]) -> Body | None:
        numeric = [index for index, storage in wanted.items() if storage == "number"]
        mark = decimal_mark(text for index in numeric for text in self._texts(index))
        style = replace(self.told, decimal=self.told.decimal or mark or ".")
        types: dict[int, pl.DataType] = {
            index: categorical() for index in wanted if wanted[index] not in ("number", "date")
        }
        plain = {index: pl.Float64() for index in numeric if style.decimal == "." and self._is_plain(index)}
        # Numbers are quickest parsed as the file is read, but one odd cell fails that read.
        frame = self._frame(source, types | plain)
        frame = self._frame(source, types) if frame is None and plain else frame
        if frame is None or _spans_lines(source, self.first_line - 1 + len(frame)):
            return None
        cells = {index: self._cells(frame.to_series(index), index, storage, style) for index, storage in wanted.items()}
        for index in set(range(min(self.width, _LABEL_COLUMNS))) - set(cells):
            labels = frame.to_series(index)
            if (totals := labels.str.contains("(?i)total|sum|итог|всего|сумма")).any():
                cells[index] = distinct(pl.select(pl.when(totals).then(labels)).to_series())
        return Body(cells, np.arange(self.first_line, self.first_line + len(frame), dtype=np.int32))

    def _is_plain(self, index: int) -> bool:
        return not pl.Series(self._texts(index), dtype=pl.String).cast(pl.Float64, strict=False).has_nulls()

    def _frame(self, source: Path | bytes, types: Mapping[int, pl.DataType]) -> pl.DataFrame | None:
        schema = {f"column_{index + 1}": types.get(index, pl.String()) for index in range(self.width)}
        try:
            return pl.read_csv(
                source,
                has_header=False,
                separator=self.separator,
                skip_lines=self.first_line - 1,
                schema=schema,
                glob=False,
            )
        except pl.exceptions.PolarsError:
            return None

    def _cells(self, series: pl.Series, index: int, storage: str, style: Style) -> Cells:
        if series.dtype == pl.Float64:
            return replace(Cells.of_array(series.to_numpy()), sample=self._texts(index))
        return cast_text(series, storage, style)


def _spans_lines(source: Path | bytes, lines: int) -> bool:
    """Whether quotes joined some lines. Then a row's number is not its line, and a stray quote may have eaten rows."""
    if isinstance(source, bytes):
        return b'"' in source and source.count(b"\n", 0, -1) + 1 != lines
    with source.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        if data.find(b'"') < 0:
            return False
        breaks = sum(data[start : start + _BLOCK].count(b"\n") for start in range(0, len(data), _BLOCK))
        return breaks + (data[-1:] != b"\n") != lines

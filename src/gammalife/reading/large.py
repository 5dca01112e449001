"""Large CSV files, through polars. Whatever it cannot take whole goes to the tolerant reader instead."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import polars as pl

from gammalife.errors import Place, StudyError
from gammalife.reading.delimited import read_whole, split, with_separator
from gammalife.reading.encodings import SAMPLE, decode
from gammalife.reading.frames import cells_of_series
from gammalife.reading.headers import Headers
from gammalife.reading.sheet import Body, Sheet, header_of


def read_large(path: Path, known: Headers, encoding: str | None, separator: str | None) -> Sheet:
    source, head, found = _source(path, encoding)
    head, mark = with_separator(head, known, separator)
    records = [(row, line) for row, line in zip(*split(head, mark), strict=True) if any(map(str.strip, row))]
    headers, start, hits = header_of([row for row, _ in records], known) if records else ([], 0, 0)
    if mark == " " or start >= len(records) or "\n" not in head:
        return read_whole(path, known, encoding, separator)
    first_line = records[start][1]

    def load(wanted: Mapping[int, str]) -> Body:
        try:
            return _body(source, mark, first_line, len(headers), wanted)
        except (pl.exceptions.PolarsError, _Irregular):
            return read_whole(path, known, encoding, mark).load(wanted)

    return Sheet(headers, load, Place(file=str(path)), hits, {"encoding": found, "separator": mark})


class _Irregular(Exception):
    pass


def _source(path: Path, encoding: str | None) -> tuple[Path | bytes, str, str]:
    """What polars is to read, the file's first lines, and its encoding."""
    with path.open("rb") as file:
        sample = file.read(SAMPLE)
    try:
        head, found = decode(sample[: sample.rfind(b"\n") + 1], str(path), encoding)
    except StudyError:
        head, found = "", ""
    if found == "utf-8":
        return path, head, found
    text, found = decode(path.read_bytes(), str(path), encoding)
    return text.encode(), text[: text.rfind("\n", 0, SAMPLE) + 1], found


def _body(source: Path | bytes, separator: str, first_line: int, width: int, wanted: Mapping[int, str]) -> Body:
    frame = pl.read_csv(
        source,
        has_header=False,
        separator=separator,
        skip_lines=first_line - 1,
        schema={f"column_{index + 1}": pl.String for index in range(width)},
        glob=False,
    )
    cells = {index: cells_of_series(frame.to_series(index), storage) for index, storage in wanted.items()}
    rows = np.arange(first_line, first_line + len(frame))
    return Body(cells, rows)

"""Long columns of text, cast in bulk. Cells that the bulk cast leaves go to the tolerant parsers one by one."""

from dataclasses import replace

import numpy as np
import polars as pl

from gammalife.reading.cells import Cells
from gammalife.reading.dates import DAY_FIRST, MONTH_FIRST
from gammalife.reading.rules import Style

_CLOCKS = (
    "",
    " %H:%M",
    " %H:%M:%S",
    "T%H:%M:%S",
    "T%H:%M",
    " %H:%M:%S%.f",
    "T%H:%M:%S%.f",
    " %I:%M %p",
    " %I:%M:%S %p",
)
_SAMPLE = 200
_BLOCK = 1 << 16
_UNSEEN = -2


def distinct(series: pl.Series) -> Cells:
    """Each different cell once, in order of first use."""
    if not isinstance(series.dtype, pl.Categorical | pl.Enum):
        series = series.cast(categorical())
    codes = series.to_physical().cast(pl.Int32, strict=False, wrap_numerical=True).fill_null(-1).to_numpy(writable=True)
    # polars numbers the cells as its threads meet them; a block at a time, they are renumbered while in the cache.
    lookup, firsts = np.full(int(codes.max(initial=0)) + 2, _UNSEEN, np.int32), list[int]()
    lookup[-1] = -1
    for start in range(0, len(codes), _BLOCK):
        block = codes[start : start + _BLOCK]
        renumbered = lookup.take(block)
        if renumbered.min() == _UNSEEN:
            unseen = np.flatnonzero(renumbered == _UNSEEN)
            rows = np.sort(unseen[np.unique(block[unseen], return_index=True)[1]])
            lookup[block[rows]] = np.arange(len(firsts), len(firsts) + len(rows))
            firsts += (start + rows).tolist()
            renumbered = lookup.take(block)
        block[:] = renumbered
    return Cells(codes, series.gather(pl.Series(firsts, dtype=pl.UInt32)).to_list())


def categorical() -> pl.Categorical:
    """With categories of its own, so that its codes stay small."""
    return pl.Categorical(pl.Categories.random())


def cast_text(series: pl.Series, storage: str, style: Style) -> Cells:
    """`style` holds what is known for certain of the column's spelling."""
    typed = None
    if storage == "number" and style.decimal == ".":
        typed = series.cast(pl.Float64, strict=False)
    elif storage == "number" and style.decimal == ",":
        spelt = series.str.replace_many([",", "."], [".", "?"])
        typed = spelt.cast(pl.Float64, strict=False)
    elif storage == "date":
        typed = _dates(series, style.dates)
    if typed is None:
        return distinct(series)
    cells = replace(Cells.of_array(typed.to_numpy()), sample=series.head(_SAMPLE).drop_nulls().to_list())
    if typed.null_count() == series.null_count():
        return cells
    rest = distinct(pl.select(pl.when(typed.is_null()).then(series)).to_series())
    return replace(cells, codes=rest.codes, values=rest.values)


def _dates(series: pl.Series, order: str | None) -> pl.Series | None:
    sample = series.head(_SAMPLE).drop_nulls()
    # `%Y` would read the year 24 as it stands.
    if not len(sample) or not sample.str.contains(r"\d{4}").all():
        return None
    days = ["%Y-%m-%d", "%Y/%m/%d"]
    if order != MONTH_FIRST:
        days += ["%d.%m.%Y", "%d/%m/%Y"]
    if order != DAY_FIRST:
        days += ["%m/%d/%Y"]
    patterns = [
        day + clock for day in days for clock in _CLOCKS if _parsed(sample, day + clock).null_count() < len(sample) / 2
    ]
    if order is None and any(pattern.startswith(("%d/", "%m/")) for pattern in patterns):
        # The order holds only if the column proves it: one of the two must fail somewhere, and the other nowhere.
        readings = {pattern[:2]: _parsed(series, pattern) for pattern in reversed(patterns)}
        whole = [dates for dates in readings.values() if dates.null_count() == series.null_count()]
        return whole[0] if len(whole) == 1 else None
    dates = _parsed(series, patterns[0]) if patterns else None
    return None if dates is None else pl.select(pl.when(dates >= pl.datetime(100, 1, 1)).then(dates)).to_series()


def _parsed(series: pl.Series, pattern: str) -> pl.Series:
    """Lazily, so that polars shares the work among the cores."""
    dates = pl.first().str.to_datetime(pattern, time_unit="ms", strict=False, cache="%M" not in pattern)
    return series.to_frame().lazy().select(dates).collect(engine="streaming").to_series()

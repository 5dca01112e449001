"""Columns of polars frames, which also carry Parquet and large CSV files."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import polars as pl

from gammalife.errors import Place
from gammalife.reading.casting import distinct
from gammalife.reading.cells import Cells
from gammalife.reading.limits import MOST_BULK_CELLS, limit_shape
from gammalife.reading.say import refusal, say
from gammalife.reading.sheet import Body, Sheet


def read_parquet(path: Path) -> Sheet:
    place = Place(file=str(path))
    try:
        # A few kilobytes can hold billions of like rows; the footer gives their count.
        scan = pl.scan_parquet(path.absolute(), glob=False, hive_partitioning=False)
        limit_shape(scan.select(pl.len()).collect().item(), len(scan.collect_schema()), place, MOST_BULK_CELLS)
        with path.open("rb") as file:
            return sheet_of_frame(pl.read_parquet(file), place)
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
        raise refusal(place, say("file.damaged", reason=str(error).partition("\n")[0])) from None


def sheet_of_frame(frame: pl.DataFrame, place: Place) -> Sheet:
    def load(wanted: Mapping[int, str]) -> Body:
        cells = {
            index: cells_of_series(frame.to_series(index))
            for index in range(frame.width)
            if index in wanted or index == 0
        }
        return Body(cells, np.arange(1, len(frame) + 1))

    return Sheet(frame.columns, load, place)


def cells_of_series(series: pl.Series) -> Cells:
    if isinstance(series.dtype, pl.Categorical | pl.Enum | pl.String):
        return distinct(series)
    if series.dtype == pl.Boolean:
        return Cells(series.cast(pl.Int32).fill_null(-1).to_numpy(), [False, True])
    if series.dtype.is_decimal():
        series = series.cast(pl.Float64)
    if series.dtype.is_numeric() or isinstance(series.dtype, pl.Date | pl.Datetime):
        return Cells.of_array(series.to_numpy())
    return Cells.of(series.to_list())

"""Columns of polars frames, which also carry Parquet and large CSV files."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import polars as pl

from gammalife.errors import Place
from gammalife.reading.cells import Cells
from gammalife.reading.say import refusal, say
from gammalife.reading.sheet import Body, Sheet


def read_parquet(path: Path) -> Sheet:
    place = Place(file=str(path))
    try:
        with path.open("rb") as file:
            return sheet_of_frame(pl.read_parquet(file), place)
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
        raise refusal(place, say("file.damaged", reason=str(error).partition("\n")[0])) from None


def sheet_of_frame(frame: pl.DataFrame, place: Place) -> Sheet:
    def load(wanted: Mapping[int, str]) -> Body:
        cells = {index: cells_of_series(frame.to_series(index), storage) for index, storage in wanted.items()}
        return Body(cells, np.arange(1, len(frame) + 1))

    return Sheet(frame.columns, load, place)


def cells_of_series(series: pl.Series, storage: str) -> Cells:
    if isinstance(series.dtype, pl.Categorical | pl.Enum):
        series = series.cast(pl.String)
    if series.dtype == pl.String:
        return _distinct(series)
    if series.dtype.is_decimal():
        series = series.cast(pl.Float64)
    if series.dtype.is_numeric() or isinstance(series.dtype, pl.Date | pl.Datetime):
        return Cells.of_array(series.to_numpy())
    return Cells.of(series.to_list())


def _distinct(series: pl.Series) -> Cells:
    values = series.drop_nulls().unique(maintain_order=True)
    codes = series.cast(pl.Enum(values)).to_physical().cast(pl.Int32).fill_null(-1)
    return Cells(codes.to_numpy(), values.to_list())

"""XLSX, XLS and ODS, as rows of cells at their true addresses."""

import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from gammalife.errors import Place, StudyError
from gammalife.reading.limits import MOST_UNPACKED, limit_bytes, limit_shape
from gammalife.reading.lost_cells import far_corner, lost_cells
from gammalife.reading.say import refusal, say


def is_workbook(path: Path) -> bool:
    """By its first bytes: exports are often text named `.xls`, or the reverse."""
    with path.open("rb") as file:
        return file.read(4) in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class Workbook:
    """Each sheet is parsed once. Its rows are shared, so they must not be changed."""

    def __init__(self, path: Path) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self._path, self.file = path, str(path)
        self._place = Place(file=self.file)
        self._zipped = zipfile.is_zipfile(path)
        self._sheets: dict[str, Any] = {}
        self._rows: dict[str, list[list[Any]]] = {}
        with self._unless_damaged():
            limit_bytes(self._unpacked_size(), MOST_UNPACKED, "book.too_large", self._place)
            with path.open("rb") as file:
                self._book = CalamineWorkbook.from_filelike(file)
        sheets = [sheet for sheet in self._book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        self.names = [sheet.name for sheet in sheets]
        self.visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]

    @contextmanager
    def _unless_damaged(self) -> Iterator[None]:
        try:
            yield
        except StudyError:
            raise
        except BaseException as error:
            # A panic in calamine comes as a BaseException, of a class that cannot be imported.
            if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
                raise
            raise refusal(self._place, say("file.damaged", reason=str(error))) from None

    def _unpacked_size(self) -> int:
        if not self._zipped:
            return self._path.stat().st_size
        with zipfile.ZipFile(self._path) as archive:
            return max(self._path.stat().st_size, sum(entry.file_size for entry in archive.infolist()))

    def _sheet(self, name: str) -> Any:
        if name not in self._sheets:
            place = replace(self._place, sheet=name)
            if self._zipped:
                # calamine sets memory aside for the whole rectangle, and ends the process if there is not enough.
                limit_shape(*far_corner(self._path, name), place)
            sheet = self._book.get_sheet_by_name(name)
            limit_shape(sheet.total_height + 1, sheet.total_width + 1, place)
            self._sheets[name] = sheet
        return self._sheets[name]

    def top(self, name: str, count: int) -> list[list[Any]]:
        """The first rows from A1, for a quick look."""
        with self._unless_damaged():
            rows: list[list[Any]] = self._sheet(name).to_python(skip_empty_area=False, nrows=count)
        return rows

    def rows(self, name: str) -> list[list[Any]]:
        """From A1. Error values stay errors, and a word merged over several rows stands in each of them."""
        if name not in self._rows:
            self._rows[name] = self._read(name)
            del self._sheets[name]
        return self._rows[name]

    def _read(self, name: str) -> list[list[Any]]:
        with self._unless_damaged():
            sheet = self._sheet(name)
            rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
            lost = list(lost_cells(self._path, name, rows)) if self._zipped else []
        for row, column, cell in lost:
            if row < len(rows) and column < len(rows[row]):
                rows[row][column] = cell
        for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
            # A merged number is left once: repeating a cost or a downtime would count it twice.
            if top < len(rows) and left < len(rows[top]) and not isinstance(rows[top][left], int | float):
                for below in rows[top + 1 : bottom + 1]:
                    below[left] = rows[top][left]
        return rows

"""XLSX, XLS and ODS, as rows of cells at their true addresses."""

import zipfile
from pathlib import Path
from typing import Any

from gammalife.errors import Place
from gammalife.reading.lost_cells import lost_cells
from gammalife.reading.say import refusal, say

MOST_UNPACKED = 2_000_000_000
MOST_CELLS = 100_000_000


def is_workbook(path: Path) -> bool:
    """By its first bytes: exports are often text named `.xls`, or the reverse."""
    with path.open("rb") as file:
        return file.read(4) in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class Workbook:
    def __init__(self, path: Path) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self._path, self._place = path, Place(file=str(path))
        self._zipped = zipfile.is_zipfile(path)
        try:
            if self._zipped:
                with zipfile.ZipFile(path) as archive:
                    unpacked = sum(entry.file_size for entry in archive.infolist())
                if unpacked > MOST_UNPACKED:
                    raise OverflowError
            with path.open("rb") as file:
                self._book = CalamineWorkbook.from_filelike(file)
        except OverflowError:
            raise refusal(self._place, say("book.too_large")) from None
        except Exception as error:
            raise refusal(self._place, say("file.damaged", reason=str(error))) from None
        sheets = [sheet for sheet in self._book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        self.names = [sheet.name for sheet in sheets]
        self.visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]

    def top(self, name: str, count: int) -> list[list[Any]]:
        """The first rows from A1, for a quick look."""
        try:
            rows: list[list[Any]] = self._book.get_sheet_by_name(name).to_python(skip_empty_area=False, nrows=count)
        except Exception as error:
            raise refusal(self._place, say("file.damaged", reason=str(error))) from None
        return rows

    def rows(self, name: str) -> list[list[Any]]:
        """From A1. Error values stay errors, and a word merged over several rows stands in each of them."""
        try:
            sheet = self._book.get_sheet_by_name(name)
            if (sheet.total_height + 1) * (sheet.total_width + 1) > MOST_CELLS:
                raise OverflowError
            rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
            lost = list(lost_cells(self._path, name, rows)) if self._zipped else []
        except OverflowError:
            raise refusal(self._place, say("book.too_large")) from None
        except Exception as error:
            raise refusal(self._place, say("file.damaged", reason=str(error))) from None
        for row, column, cell in lost:
            if row < len(rows) and column < len(rows[row]):
                rows[row][column] = cell
        for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
            # A merged number is left once: repeating a cost or a downtime would count it twice.
            if top < len(rows) and left < len(rows[top]) and not isinstance(rows[top][left], int | float):
                for below in rows[top + 1 : bottom + 1]:
                    below[left] = rows[top][left]
        return rows

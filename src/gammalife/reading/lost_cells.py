"""What calamine drops from a zipped workbook, read from the XML itself.

An error value would come as a blank and quietly take its column's default. A cell shown as 80 % would come as 0.8,
which is wrong for a key in per cent or under a header that says `%`.
"""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeAlias
from xml.etree import ElementTree

from gammalife.reading.cells import Broken

Lost: TypeAlias = Iterator[tuple[int, int, Any]]
_ERROR = re.compile(rb'<c ([^>]*t="e"[^>]*)>(?:<f\b[^<]*(?:</f>)?)?<v>([^<]*)')
_UNCOMPUTED = re.compile(rb"<c ([^>]*)><f\b[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>")
_FAR = re.compile(rb' r="[A-Z](?:[A-Z]|\d{7})')
_FILLED = re.compile(rb' r="([A-Z]{1,3})(\d{1,10})"[^<>/]*>(?!</)')
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TYPES = (
    "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type",
    "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type",
)


def lost_cells(path: Path, sheet: str, rows: list[list[Any]]) -> Lost:
    """The row, the column and the true content of each such cell."""
    with zipfile.ZipFile(path) as archive:
        if "content.xml" in archive.namelist():
            found = list(_in_ods(archive.read("content.xml"), sheet))
        else:
            found = list(_in_xlsx(archive, sheet)) if "xl/workbook.xml" in archive.namelist() else []
    for row, column, content in found:
        if isinstance(content, Broken):
            yield row, column, content
        elif row < len(rows) and column < len(rows[row]) and type(rows[row][column]) in (int, float):
            # A fourth decimal keeps `12.345%` from looking like a number with thousands.
            yield row, column, re.sub(r"(\.\d{3})$", r"\g<1>0", f"{100 * rows[row][column]:.13g}") + "%"


def far_corner(path: Path, sheet: str) -> tuple[int, int]:
    """The rows and columns that an XLSX sheet's values span; zeros where they plainly span few enough."""
    with zipfile.ZipFile(path) as archive:
        xml = archive.read(_part_of(archive, sheet)) if "xl/workbook.xml" in archive.namelist() else b""
    rows, columns = 0, set[bytes]()
    for cell in _FILLED.finditer(xml) if _FAR.search(xml) else ():
        rows = max(rows, int(cell[2]))
        columns.add(cell[1])
    return rows, max(map(_column_number, columns), default=0)


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * int(26**power) for power, letter in enumerate(reversed(letters)))


def _in_xlsx(archive: zipfile.ZipFile, sheet: str) -> Lost:
    xml = archive.read(_part_of(archive, sheet))
    for match in _ERROR.finditer(xml) if b't="e"' in xml else ():
        yield from _at(match[1], Broken(match[2].decode()))
    for match in _UNCOMPUTED.finditer(xml) if b"<f" in xml else ():
        # A formula that gives empty text is a blank on purpose.
        if b't="str"' not in match[1]:
            yield from _at(match[1], Broken("="))
    if styles := _per_cent_styles(archive):
        for match in re.finditer(rb'<c ([^>]*\bs="(?:%s)"[^>]*)>' % "|".join(styles).encode(), xml):
            yield from _at(match[1], "%")


def _at(attributes: bytes, content: Any) -> Lost:
    if address := re.search(rb'\br="([A-Z]+)(\d+)"', attributes):
        yield int(address[2]) - 1, _column_number(address[1]) - 1, content


def _part_of(archive: zipfile.ZipFile, name: str) -> str:
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    sheet = next(sheet for sheet in sheets if sheet.get("name") == name)
    relation = next(value for key, value in sheet.attrib.items() if key.endswith("}id"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = next(link.attrib["Target"] for link in links if link.get("Id") == relation)
    return posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")


def _per_cent_styles(archive: zipfile.ZipFile) -> list[str]:
    if "xl/styles.xml" not in archive.namelist():
        return []
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    formats = {"9", "10"} | {
        each.get("numFmtId")
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
        if "%" in re.sub(r'"[^"]*"|\\.', "", each.get("formatCode", ""))
    }
    return [
        str(index) for index, each in enumerate(styles.iterfind("{*}cellXfs/{*}xf")) if each.get("numFmtId") in formats
    ]


def _in_ods(xml: bytes, sheet: str) -> Lost:
    if b'value-type="error"' not in xml and b'value-type="percentage"' not in xml:
        return
    table = next(
        each for each in ElementTree.fromstring(xml).iter(f"{_TABLE}table") if each.get(f"{_TABLE}name") == sheet
    )
    row = 0
    for cells in table.iter(f"{_TABLE}table-row"):
        column, height = 0, int(cells.get(f"{_TABLE}number-rows-repeated", 1))
        for cell in cells:
            width, types = int(cell.get(f"{_TABLE}number-columns-repeated", 1)), [cell.get(name) for name in _TYPES]
            if "error" in types or "percentage" in types:
                content = Broken("".join(cell.itertext())) if "error" in types else "%"
                yield from ((row + down, column + across, content) for down in range(height) for across in range(width))
            column += width
        row += height

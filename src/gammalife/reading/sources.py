"""Where a table comes from: rows in the study, arrays, a frame, or a file with its reading options."""

import codecs
import os
import re
from collections.abc import Mapping, Sequence
from typing import Annotated, Any

import numpy as np

from gammalife.errors import Fault, Place, StudyError, fault, suggestion
from gammalife.reading.across import Across
from gammalife.reading.cells import Cells
from gammalife.reading.dates import DAY_FIRST, MONTH_FIRST
from gammalife.reading.delimited import read_delimited
from gammalife.reading.files import Files
from gammalife.reading.headers import Headers, simplified
from gammalife.reading.limits import MOST_TABLE_BYTES, limit_bytes
from gammalife.reading.model import Key, Keys, unknown_key, validate
from gammalife.reading.rules import Choice, Custom, Flag, Rule, Style, Text, as_text, folded
from gammalife.reading.say import BadValue, refusal, say
from gammalife.reading.sheet import Body, Sheet, sheet_of_rows
from gammalife.reading.workbooks import Workbook, is_workbook

# Several lines, or figures alone, are no file's name.
_ROWS_AS_TEXT = re.compile(r"\n|^[\d.]+[,; ][\d.,; ]+$")


def _mapping(value: Any) -> dict[str, Any]:
    if not isinstance(value, Mapping):
        raise BadValue(say("value.not_mapping", value=as_text(value)))
    return {as_text(key): item for key, item in value.items()}


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value]


def _encoding(value: Any) -> str:
    try:
        b" ".decode(as_text(value), "replace")
        return codecs.lookup(as_text(value)).name
    except (LookupError, ValueError):
        raise BadValue(say("text.unknown_encoding", value=as_text(value))) from None


def _mapping_of(read: Any, values: dict[str, Any]) -> Rule:
    schema = {"type": "object", "additionalProperties": values}
    return Custom(lambda value: {key: read(item) for key, item in _mapping(value).items()}, lambda: schema)


_Header = _mapping_of(
    lambda header: "" if header is None else Text().parse(header, Style()), {"type": ["string", "number", "null"]}
)
_Words = _mapping_of(_mapping, {"type": "object"})
_Kept = _mapping_of(_listed, {})
_Sheets = Custom(lambda value: list(map(as_text, _listed(value))), lambda: {"type": ["string", "number", "array"]})


class Source(Keys):
    file: Annotated[str, Text()]
    sheet: Annotated[list[str] | None, _Sheets] = None
    encoding: Annotated[str | None, Custom(_encoding, Text().json_schema)] = None
    separator: Annotated[str | None, Choice(",", ";", "|", "tab", "space")] = None
    decimal: Annotated[str | None, Choice(".", ",", synonyms={"point": ".", "comma": ","})] = None
    dates: Annotated[str | None, Choice(DAY_FIRST, MONTH_FIRST)] = None
    columns: Annotated[dict[str, str] | None, _Header] = None
    values: Annotated[dict[str, dict[str, Any]] | None, _Words] = None
    where: Annotated[dict[str, list[Any]] | None, _Kept] = None
    skip_bad_rows: Annotated[bool, Flag()] = False


def open_table(
    value: Any, table: Key, files: Files, joins: bool, across: Across | None = None
) -> tuple[Source, list[Sheet]]:
    """The reading options and the sheets; `joins` lets several like sheets of a workbook make one table."""
    if isinstance(value, str) and _ROWS_AS_TEXT.search(value.strip()):
        raise refusal(Place(), say("table.as_text"))
    if isinstance(value, str | os.PathLike):
        value = {"file": os.fspath(value)}
    if isinstance(value, Mapping) and ("file" in value or not any(map(_is_array, value.values()))):
        source = validate(Source, value)
        return source, _open_file(source, table, files, joins)
    return Source(file="-"), [_in_memory(value, table, across)]


def _is_array(value: Any) -> bool:
    return hasattr(value, "__len__") and not isinstance(value, str | Mapping)


def _in_memory(value: Any, table: Key, across: Across | None) -> Sheet:
    if isinstance(value, list | tuple):
        return _of_rows(value, [column.name for column in table.children], across)
    if type(value).__module__.startswith("polars") and hasattr(value, "lazy"):
        from gammalife.reading.frames import sheet_of_frame

        return sheet_of_frame(value.lazy().collect(), Place())
    if not hasattr(value, "items") or not all(_is_array(column) for _, column in value.items()):
        raise refusal(Place(), say("table.not_a_table"))
    if any(getattr(getattr(value, "index", None), "names", ())):
        value = value.reset_index(allow_duplicates=True)
    return _of_columns([(as_text(header), column) for header, column in value.items()])


def _of_rows(rows: Sequence[Any], names: list[Any], across: Across | None) -> Sheet:
    # A plain list fills the table's first column.
    rows = [row if isinstance(row, Mapping) else {names[0]: row} for row in rows]
    first = {key: index for index, row in reversed(list(enumerate(rows))) for key in row}
    if across and across.suits(first):
        names = list(dict.fromkeys(key for row in rows for key in row))
    unknown = [
        Fault(unknown_key(str(key), names), Place((row, str(key)))) for key, row in first.items() if key not in names
    ]
    sheet = _of_columns(
        [(as_text(name), [row.get(name) for row in rows]) for name in names if name in first], len(rows)
    )
    return Sheet(sheet.headers, sheet.load, typed_in=True, faults=tuple(unknown))


def _of_columns(columns: list[tuple[str, Any]], count: int = 0) -> Sheet:
    lengths = {len(column) for _, column in columns} or {count}
    if len(lengths) > 1:
        raise refusal(Place(), say("table.uneven", lengths=[(name, ": ", len(column)) for name, column in columns]))

    def load(wanted: Mapping[int, str]) -> Body:
        return Body({index: _cells(columns[index][1]) for index in wanted}, np.arange(1, max(lengths) + 1))

    return Sheet([header for header, _ in columns], load)


def _cells(column: Any) -> Cells:
    return Cells.of_array(np.asarray(column)) if hasattr(column, "__array__") else Cells.of(column)


def _open_file(source: Source, table: Key, files: Files, joins: bool) -> list[Sheet]:
    path = files.find(source.file, Place())
    limit_bytes(path.stat().st_size, MOST_TABLE_BYTES, "table.too_large", Place(file=str(path)))
    known = Headers(table.children, [*(source.columns or {}).values(), *(source.where or {})])
    if is_workbook(path):
        return _sheets(files.workbook(path), source, table.name, known, joins)
    if source.sheet:
        raise StudyError(fault("sheet", say("book.not_a_book", file=source.file)))
    if path.suffix.lower() == ".parquet":
        from gammalife.reading.frames import read_parquet

        return [read_parquet(path)]
    separator = {"tab": "\t", "space": " "}.get(source.separator or "", source.separator)
    return [read_delimited(path, known, source.encoding, separator, Style(source.decimal, source.dates))]


def _sheets(book: Workbook, source: Source, table: str, known: Headers, joins: bool) -> list[Sheet]:
    file = book.file

    def read(name: str) -> Sheet:
        rows = book.rows(name)
        return sheet_of_rows(rows, range(1, len(rows) + 1), known, Place(file=file, sheet=name), {})

    by_name = {folded(name): name for name in book.names}
    for name in source.sheet or ():
        if folded(name) not in by_name:
            raise StudyError(fault("sheet", say("book.no_sheet", sheet=name, hint=suggestion(name, book.names))))
    if source.sheet or table in by_name:
        return [read(by_name[name]) for name in dict.fromkeys(map(folded, source.sheet or [table]))]
    sheets = [sheet for sheet in map(read, book.visible or book.names) if sheet.headers]
    if not sheets:
        raise refusal(Place(file=file), say("table.empty"))
    best = [sheet for sheet in sheets if sheet.hits == max(each.hits for each in sheets)]
    alike = len({frozenset(map(simplified, filter(None, sheet.headers))) for sheet in best}) == 1
    if len(best) > 1 and not (joins and alike):
        names = [sheet.place.sheet for sheet in best]
        raise refusal(Place(file=file), say("book.which_sheet", sheets=names, table=table, first=names[0]))
    return best

"""One sheet read as a table's columns, with the account of how."""

from dataclasses import dataclass, replace

import numpy as np

from gammalife.errors import Fault, Place, StudyError, suggestion
from gammalife.maths.arrays import Flags, Ints
from gammalife.progress import advance
from gammalife.reading.across import Across, stacked
from gammalife.reading.columns import Converted, Flaw, absent, convert
from gammalife.reading.dates import day_order
from gammalife.reading.files import Files
from gammalife.reading.headers import position, unit_of
from gammalife.reading.links import with_links
from gammalife.reading.matching import match_columns, missing_column, no_such_header
from gammalife.reading.model import Key
from gammalife.reading.numbers import decimal_mark
from gammalife.reading.rows import clutter, holding
from gammalife.reading.rules import Style, as_text
from gammalife.reading.say import say
from gammalife.reading.sheet import Body, Sheet
from gammalife.reading.sources import Source

_LOOKED_AT = 5_000


@dataclass(frozen=True)
class Reading:
    """How a sheet was read. `matched` gives the index of each key's column; `totals` are row numbers."""

    sheet: Sheet
    matched: dict[str, int]
    styles: dict[str, Style]
    rows: Ints
    totals: list[int]
    filtered: int
    filters: list[int | None]
    # For a table kept with a column a subject: the key that those columns fill, and the column of each row.
    across: tuple[str, Ints] | None = None

    @property
    def ignored(self) -> list[str]:
        used = {*self.matched.values(), *self.filters, *(np.unique(self.across[1]).tolist() if self.across else ())}
        return [name for index, name in enumerate(self.sheet.headers) if name and index not in used]

    def locate(self, row: int, key: str) -> Place:
        if self.across and key == self.across[0]:
            column = int(self.across[1][row])
            return self.sheet.locate(int(self.rows[row]), column, self.sheet.headers[column])
        return self.sheet.locate(int(self.rows[row]), self.matched.get(key), key)


@dataclass(frozen=True)
class Piece:
    reading: Reading
    columns: dict[str, Converted]
    flaws: list[Flaw]


def read_piece(sheet: Sheet, source: Source, table: Key, files: Files, across: Across | None = None) -> Piece:
    advance(say("stage.reading", table=table.label))
    if not sheet.headers and not sheet.typed_in:
        raise StudyError(Fault(say("table.empty"), sheet.place))
    keys = {column.name: column for column in table.children}
    matched = match_columns(sheet, source, table)
    lacking = [key for name, key in keys.items() if key.required and name not in matched]
    if lacking and not sheet.typed_in:
        unused = [name for index, name in enumerate(sheet.headers) if index not in matched.values()]
        raise StudyError(
            *(Fault(missing_column(key, table.name, sheet.headers, unused), sheet.place) for key in lacking)
        )
    storages = {index: rule.storage for name, index in matched.items() if (rule := keys[name].rule)}
    filters = [position(sheet.headers, header) for header in source.where or ()]
    used = {*matched.values(), *filters}
    others = [
        at for at, name in enumerate(sheet.headers) if name and at not in used and across and across.suits(matched)
    ]
    body, totals, filtered = _data_rows(sheet, source, matched, storages | dict.fromkeys(others, "number"))
    for name, index in matched.items():
        if not sheet.typed_in:
            place = replace(sheet.place, key=(name,), header=sheet.headers[index])
            body.cells[index] = with_links(body.cells[index], files, place, table.name)
    spread = None
    if across and others and (subjects := others if sheet.typed_in else across.subjects(body, matched, others)):
        body, origins = stacked(body, sheet.headers, subjects, matched.values())
        spread, width = (across.value, origins), len(sheet.headers)
        span = " … ".join(dict.fromkeys(sheet.headers[index] for index in (subjects[0], subjects[-1])))
        sheet = replace(sheet, headers=[*sheet.headers, span, span])
        matched |= {across.label: width, across.value: width + 1}
        storages |= {width: "label", width + 1: "number"}
    styles = _styles(sheet, source, body, matched, storages)
    columns = {}
    for done, (name, key) in enumerate(keys.items()):
        advance(say("stage.reading", table=table.label), done / len(keys))
        if name in matched:
            columns[name] = convert(body.cells[matched[name]], key, styles[name], (source.values or {}).get(name, {}))
        else:
            columns[name] = absent(key, len(body.rows))
    flaws = [column.flaw for column in columns.values() if column.flaw]
    flaws += [_all_lack(key.name, len(body.rows)) for key in lacking]
    if len(body.overflow):
        flaws.insert(0, Flaw(np.isin(body.rows, body.overflow), "", lambda row: say("table.extra_fields")))
    return Piece(Reading(sheet, matched, styles, body.rows, totals, filtered, filters, spread), columns, flaws)


def _all_lack(key: str, count: int) -> Flaw:
    return Flaw(np.ones(count, bool), key, lambda row: say("table.missing_value", key=key))


def _data_rows(
    sheet: Sheet, source: Source, matched: dict[str, int], storages: dict[int, str]
) -> tuple[Body, list[int], int]:
    filters = {}
    for header in source.where or {}:
        index = position(sheet.headers, header)
        if index is None and header not in matched:
            raise StudyError(Fault(no_such_header(sheet, header), Place(("where", header))))
        filters[header] = matched[header] if index is None else index
    body = sheet.load(dict.fromkeys(filters.values(), "label") | storages)
    if sheet.typed_in:
        return body, [], 0
    empty, totals = clutter(body, sheet.headers, [index for index, kept in storages.items() if kept == "number"])
    data = ~(empty | totals)
    kept = data.copy()
    for header, index in filters.items():
        kept &= _kept_by(body, index, header, (source.where or {})[header])
    narrowed = body if kept.all() else body.take(np.flatnonzero(kept))
    return narrowed, body.rows[totals].tolist(), int(np.count_nonzero(data) - np.count_nonzero(kept))


def _kept_by(body: Body, index: int, header: str, wanted: list[object]) -> Flags:
    kept = holding(body.cells[index], wanted)
    if not kept.any() and len(kept) and wanted:
        seen = [as_text(value) for value in body.cells[index].untyped().values[:_LOOKED_AT]]
        word = as_text(wanted[0])
        raise NothingKept(
            Fault(say("table.nothing_kept", value=word, hint=suggestion(word, seen)), Place(("where", header)))
        )
    return kept


class NothingKept(StudyError):
    """`where` matches no row of a sheet. That is a fault only if it holds for every sheet."""


def _styles(
    sheet: Sheet, source: Source, body: Body, matched: dict[str, int], storages: dict[int, str]
) -> dict[str, Style]:
    """A column settles its own spelling where it can, and the table's other columns settle it where it cannot."""

    def texts(storage: str, only: int | None = None) -> list[str]:
        indices = [index for index, kept in storages.items() if kept == storage and only in (None, index)]
        return [text for index in indices for text in body.cells[index].texts()]

    styles = {}
    for name, index in matched.items():
        decimal = dates = None
        if storages[index] == "number" and not sheet.typed_in:
            decimal = source.decimal or decimal_mark(texts("number", index)) or decimal_mark(texts("number"))
        elif storages[index] == "date":
            dates = source.dates or day_order(texts("date", index)) or day_order(texts("date"))
        styles[name] = Style(decimal, dates, "" if sheet.typed_in else unit_of(sheet.headers[index]))
    return styles

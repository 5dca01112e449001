"""Finding a table's header row, and the column of ours that each header means."""

import datetime
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from gammalife.reading.cells import is_empty
from gammalife.reading.model import Key
from gammalife.reading.numbers import SECONDS, tidy
from gammalife.reading.rules import as_text, folded
from gammalife.words import LANGUAGES

SEARCHED_ROWS = 60
_UNIT = re.compile(r"(.+?)\s*(?:[(\[]([^()\[\]]*)[)\]]|,([^,]*)|(%))\s*")
_OTHER_UNITS = {"%", "mm", "мм", "мкм", "um", "kg", "кг", "шт", "pcs", "руб", "$", "€", "км", "km", "чел ч", "man h"}


def simplified(header: Any) -> str:
    """A header without case or punctuation: `Time_Use`, `timeUse` and `time use` are one."""
    spaced = re.sub(r"(?<=[a-zа-я])(?=[A-ZА-Я])", " ", tidy(as_text(header).replace("№", "n")))
    return " ".join(re.findall(r"[^\W_]+|[%$€]", folded(spaced)))


def split_unit(header: Any) -> tuple[str, str]:
    """`Downtime, min` is `downtime` in `min`."""
    if match := _UNIT.fullmatch(" ".join(as_text(header).split())):
        name, unit = simplified(match[1]), simplified(match[2] or match[3] or match[4] or "")
        return name, unit.removeprefix("in ").removeprefix("в ")
    name, _, last = simplified(header).rpartition(" ")
    if name and is_unit(last):
        return name.removesuffix(" in").removesuffix(" в"), last
    return simplified(header), ""


def is_unit(word: str) -> bool:
    return word in SECONDS or word in _OTHER_UNITS


def unit_of(header: Any) -> str:
    name, unit = split_unit(header)
    return unit or (name if name in SECONDS and len(name) > 2 else "")


class Headers:
    """The headers that a table understands: its keys, their labels and the catalogues' lists, best first."""

    def __init__(self, columns: Sequence[Key], named: Iterable[str] = ()) -> None:
        self._named = {simplified(header) for header in named}
        self._known: dict[str, tuple[int, str]] = {}
        spelt = [
            (rank, column.name, spelling)
            for column in columns
            for lang in LANGUAGES
            for rank, spelling in enumerate(_spellings(column, lang))
        ]
        for rank, name, spelling in sorted(spelt, key=lambda entry: entry[0]):
            self._known.setdefault(simplified(spelling).replace(" ", ""), (rank, name))

    def meaning(self, header: Any) -> tuple[int, str] | None:
        """The rank of the spelling and the key."""
        whole, bare = simplified(header), split_unit(header)[0]
        return self._known.get(whole.replace(" ", "")) or self._known.get(bare.replace(" ", ""))

    def hits(self, row: Sequence[Any]) -> int:
        cells = {as_text(cell)[:200] for cell in row[:500] if not is_empty(cell)}
        named = {cell for cell in cells if simplified(cell) in self._named}
        return len(named) + len({found[1] for cell in cells - named if (found := self.meaning(cell))})

    def find_row(self, rows: Sequence[Sequence[Any]]) -> tuple[int, int]:
        """The header's row and the count of headers known in it. With none known, the first of the widest rows."""
        rows = rows[:SEARCHED_ROWS]
        widths = [sum(not is_empty(cell) for cell in row) for row in rows]
        usual = sorted(filter(None, widths))[sum(map(bool, widths)) // 2] if any(widths) else 0
        first = next((index for index, width in enumerate(widths) if width >= max(1, 0.75 * usual)), 0)
        hits = [self.hits(row) for row in rows]
        # One known word in a title (`Date: …`) or among the data (`failure`) does not make that row the header.
        scores = [
            0 if count == 1 and index != first and not _heads(rows, index, usual) else count
            for index, count in enumerate(hits)
        ]
        if not any(scores):
            return first, 0
        best = max(range(len(rows)), key=lambda index: (scores[index], _heads(rows, index, usual), -index))
        return best, scores[best]


def _heads(rows: Sequence[Sequence[Any]], index: int, usual: int) -> bool:
    """Whether a row is as wide as the data and holds nothing but words."""
    cells = [cell for cell in rows[index] if not is_empty(cell)]
    return len(cells) >= usual and not any(map(is_figure, cells))


def is_figure(cell: Any) -> bool:
    if isinstance(cell, str):
        return bool(re.fullmatch(r"[-+−$€£]?[\d\s.,:/-]*\d[\d\s.,:%]*([eE][-+]?\d+)?", cell.strip()[:60]))
    return isinstance(cell, int | float | datetime.date | datetime.time | datetime.timedelta)


def label_of(column: Key, lang: str) -> str:
    """A column's label without its unit."""
    return re.sub(r",? *\{@.*", "", column.label.pattern(lang))


def _spellings(column: Key, lang: str) -> list[str]:
    return [column.name, label_of(column, lang), *(column.words.find("header." + "/".join(column.path), lang) or ())]


def position(headers: Sequence[str], wanted: str) -> int | None:
    """Where a header that the user named stands: as written, else loosely, else without its unit."""
    for form in (as_text, simplified, lambda header: split_unit(header)[0]):
        forms: Mapping[str, int] = {form(header): index for index, header in reversed(list(enumerate(headers)))}
        if (found := forms.get(as_text(wanted) if form is as_text else simplified(wanted))) is not None and wanted:
            return found
    return None

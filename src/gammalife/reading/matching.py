"""Which of a sheet's columns feeds each of ours."""

from collections.abc import Collection, Iterator, Sequence

from gammalife.errors import Fault, Place, StudyError, closest, suggestion
from gammalife.reading.headers import Headers, label_of, position, simplified, split_unit
from gammalife.reading.model import Key, meaning, unknown_key
from gammalife.reading.say import say
from gammalife.reading.sheet import Sheet
from gammalife.reading.sources import Source
from gammalife.words import LANGUAGES, Phrase


def match_columns(sheet: Sheet, source: Source, table: Key) -> dict[str, int]:
    """Our key to the index of its column: first as `columns` says, then by the known headers."""
    if sheet.typed_in:
        names = {column.name for column in table.children}
        return {header: index for index, header in enumerate(sheet.headers) if header in names}
    if found := list(_option_faults(sheet, source, table)):
        raise StudyError(*found)
    told = source.columns or {}
    matched = {key: index for key, header in told.items() if (index := position(sheet.headers, header)) is not None}
    known, guesses = Headers(table.children), dict[str, list[tuple[int, int]]]()
    for index, header in enumerate(sheet.headers):
        guess = known.meaning(header)
        if guess and guess[1] not in told and index not in matched.values():
            guesses.setdefault(guess[1], []).append((guess[0], index))
    for key, candidates in guesses.items():
        best = [index for rank, index in candidates if rank == min(candidates)[0]]
        if len(best) > 1:
            headers = [sheet.headers[index] for index in best]
            raise StudyError(Fault(say("table.twin_columns", headers=headers, key=key, table=table.name), sheet.place))
        matched[key] = best[0]
    required = [column.name for column in table.children if column.required]
    if not matched and len(sheet.headers) == len(required) == 1:
        return {required[0]: 0}
    return matched


def _option_faults(sheet: Sheet, source: Source, table: Key) -> Iterator[Fault]:
    names = [column.name for column in table.children]
    for option, keys in (("columns", source.columns), ("values", source.values)):
        yield from (Fault(unknown_key(key, names), Place((option, key))) for key in keys or () if key not in names)
    for key, header in (source.columns or {}).items():
        if header and position(sheet.headers, header) is None:
            yield Fault(no_such_header(sheet, header), Place(("columns", key)))


def no_such_header(sheet: Sheet, header: str) -> Phrase:
    return say("table.no_header", header=header, hint=suggestion(header, filter(None, sheet.headers)))


def missing_column(column: Key, table: str, headers: Sequence[str], unused: Sequence[str]) -> Phrase:
    """What the file has, and the words that finish the job."""
    guess = closest(column.name, unused) or "…"
    setting = f"{table}.columns.{column.name}={guess}"
    return say(
        "table.missing_column",
        key=column.name,
        meaning=meaning(column),
        headers=[header for header in headers if header] or ["—"],
        setting=f'"{setting}"' if " " in setting else setting,
    )


def near_misses(unused: Sequence[str], empty: Sequence[Key], unread: Collection[str]) -> Iterator[tuple[str, str]]:
    """Ignored headers that look meant for keys which got no values. `unread` keys have no column at all."""
    spellings = {
        simplified(spelling): key.name
        for key in empty
        for spelling in (key.name, *(label_of(key, lang) for lang in LANGUAGES))
    }
    for header in unused:
        name = split_unit(header)[0]
        # A header that names an unread key exactly was left out on purpose, by `columns`.
        if (near := closest(name, spellings, 0.8)) and not (near == name and spellings[near] in unread):
            yield header, spellings[near]

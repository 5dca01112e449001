"""CSV and its relatives."""

import csv
import io
import re
from pathlib import Path

from gammalife.errors import Place
from gammalife.reading.encodings import SAMPLE, decode
from gammalife.reading.headers import Headers, is_unit, simplified
from gammalife.reading.limits import MOST_IRREGULAR_BYTES, limit_bytes
from gammalife.reading.rules import Style
from gammalife.reading.sheet import Sheet, sheet_of_rows

LARGE_BYTES = 1_000_000
_SEPARATORS = ("\t", ";", ",", "|", " ")
_DECIMAL = re.compile(r"[-+]?\d+(?:[ \u00a0]\d{3})*(?:,\d+)?(?:[eE][-+]?\d+)?")
_DECLARED = re.compile(r'"?sep=(.)"?[;,\t]*(?=\r|\n)', re.IGNORECASE)


def read_delimited(
    path: Path, known: Headers, encoding: str | None, separator: str | None, told: Style = Style()
) -> Sheet:
    if path.stat().st_size > LARGE_BYTES:
        from gammalife.reading.large import read_large

        return read_large(path, known, encoding, separator, told)
    return read_whole(path, known, encoding, separator)


def read_whole(path: Path, known: Headers, encoding: str | None, separator: str | None) -> Sheet:
    limit_bytes(path.stat().st_size, MOST_IRREGULAR_BYTES, "table.irregular", Place(file=str(path)))
    text, encoding = decode(path.read_bytes(), str(path), encoding)
    text, separator = with_separator(text, known, separator)
    rows, numbers = split(text, separator)
    return sheet_of_rows(rows, numbers, known, Place(file=str(path)), {"encoding": encoding, "separator": separator})


def with_separator(text: str, known: Headers, separator: str | None) -> tuple[str, str]:
    """The text without Excel's `sep=;` line, and its separator."""
    if declared := _DECLARED.match(text):
        return text[declared.end() :], separator or declared[1]
    sample = "".join(io.StringIO(text[:SAMPLE], newline="").readlines()[:200])
    return text, separator or max(_SEPARATORS, key=lambda each: _fitness(sample, each, known))


def _fitness(sample: str, separator: str, known: Headers) -> tuple[float, ...]:
    rows = [row for row in split(sample, separator)[0] if any(row)]
    if not rows:
        return (0,)
    if separator == "," and _one_column_of_decimals(sample, known):
        return (-1,)
    index, hits = known.find_row(rows)
    width, body = len(rows[index]), rows[index + 1 :] or rows
    if separator == " " and (
        not hits or width == 1 or any(len(row) != width for row in body) or re.search("[\t;|]", sample)
    ):
        return (-1,)
    fitting = sum(len(row) > min(1, width - 1) and not any(row[width:]) for row in body) / len(body)
    whole = width > 1 or not any(mark in rows[index][0] for mark in "\t;|")
    return hits > 1 and hits, fitting >= 0.5 and whole, fitting >= 0.9, width > 1, fitting, hits, width


def _one_column_of_decimals(sample: str, known: Headers) -> bool:
    """A lone column shows no separator, so `12,5` under `Size` or `Size, mm` would pass for two fields."""
    lines = [line for line in map(str.strip, sample.splitlines()) if line]
    figures = [bool(_DECIMAL.fullmatch(line)) for line in lines]
    start = figures.index(True) if any(figures) else 0
    if not start or figures.count(True) < 0.8 * (len(lines) - start):
        return False
    name, comma, unit = lines[start - 1].partition(",")
    if not comma:
        return True
    # A second header is written like the first; a unit is known, or follows a capital and a space in small letters.
    is_a_unit = is_unit(simplified(unit)) or (name[:1].isupper() and unit[:1] == " " and unit.islower())
    return is_a_unit and "," not in unit and not known.meaning(unit)


def split(text: str, separator: str) -> tuple[list[list[str]], list[int]]:
    """The records, and the line on which each starts."""
    lines = io.StringIO(text, newline="").readlines()
    if separator == " ":
        lines = [line.strip() for line in lines]
    rows, numbers, start = [], [], 0
    while start < len(lines):
        rest = map(lines.__getitem__, range(start, len(lines)))
        reader, first = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True), start
        try:
            for row in reader:
                rows.append(row)
                numbers.append(start + 1)
                start = first + reader.line_num
        except csv.Error:
            # A stray quote would swallow the lines after it; this line alone is read leniently.
            rows.append(_lenient(lines[start].rstrip("\r\n"), separator))
            start += 1
            numbers.append(start)
    return rows, numbers


def _lenient(line: str, separator: str) -> list[str]:
    if len(line) > csv.field_size_limit() or (line.count('"') % 2 and '\\"' not in line):
        return line.split(separator)
    escape = "\\" if '\\"' in line and line.replace('\\"', "").count('"') % 2 == 0 else None
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True, escapechar=escape))

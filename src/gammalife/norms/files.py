"""A table's file: `key: value` lines, a blank line, then a grid parted by `|` whose first line is its head.

A cell is a number, a word of the catalogue, or `-` where the print is empty. `0.29 (was 0.33)` is a mended cell.
"""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from gammalife.calculation import Clause
from gammalife.words import Catalogue, Phrase

say = Catalogue("gammalife.norms")
_FOLDER = Path(__file__).parent / "tables"
_NUMBER = re.compile(r"(-?\d+(?:\.\d+)?)(?: \(was (.+)\))?")
Cell = float | str | None


@dataclass(frozen=True)
class NormTable:
    """`printed` holds what the print shows at each mended (row, column)."""

    name: str
    facts: dict[str, str]
    heads: list[str]
    rows: list[list[Cell]]
    printed: dict[tuple[int, int], str]

    @property
    def keys(self) -> list[str]:
        return [str(row[0]) for row in self.rows]

    @property
    def title(self) -> Phrase:
        return say(f"{self.name}.title")

    @property
    def source(self) -> list[Phrase]:
        clause = Clause(self.facts["standard"], appendix=self.facts.get("appendix", ""))
        return [*clause.words, say("norms.table", number=self.facts["table"])]

    def label(self, word: str) -> Phrase:
        return say(f"{self.name}.{word}")


@cache
def norm_names() -> list[str]:
    return [path.stem.partition("-")[2] for path in sorted(_FOLDER.glob("*.txt"))]


@cache
def norm_table(name: str) -> NormTable:
    """A file is named by the table's number in print and then by its name, as `06-usage.txt`."""
    (path,) = _FOLDER.glob(f"[0-9][0-9]-{name}.txt")
    about, _, grid = path.read_text(encoding="utf-8").partition("\n\n")
    facts = dict(line.split(": ", 1) for line in about.splitlines() if not line.startswith("#"))
    heads, *lines = ([cell.strip() for cell in line.split("|")] for line in grid.splitlines())
    rows, printed = list[list[Cell]](), dict[tuple[int, int], str]()
    for row, line in enumerate(lines):
        numbers = [_NUMBER.fullmatch(cell) for cell in line]
        rows.append(
            [
                float(number[1]) if number else None if cell == "-" else cell
                for cell, number in zip(line, numbers, strict=True)
            ]
        )
        printed |= {(row, column): number[2] for column, number in enumerate(numbers) if number and number[2]}
    return NormTable(name, facts, heads, rows, printed)

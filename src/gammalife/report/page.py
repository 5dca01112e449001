"""A report in one language, numbered and cut to length: all that a document's renderer needs to know."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from gammalife.report.algebra import Math
from gammalife.report.blocks import Tone
from gammalife.report.pictures import Picture
from gammalife.words import Run, Voice

Runs: TypeAlias = Sequence[Run]


def flat(runs: Runs) -> str:
    return "".join(map(str, runs))


@dataclass(frozen=True)
class Title:
    number: str
    runs: Runs
    level: int


@dataclass(frozen=True)
class Prose:
    runs: Runs
    tone: Tone


@dataclass(frozen=True)
class Grid:
    """`heads` is empty for a list of named figures. `numeric` columns align right."""

    caption: Runs
    heads: Sequence[Runs]
    rows: Sequence[Sequence[Runs]]
    numeric: Sequence[bool]
    notes: Sequence[Runs] = ()


@dataclass(frozen=True)
class Worked:
    """One line of working, `symbol = numbers = result`, and what it is for."""

    subject: Runs
    math: Math
    unit: Runs


@dataclass(frozen=True)
class Working:
    title: Runs
    clause: str
    symbolic: Math
    lines: Sequence[Worked] = ()
    note: Runs = ()


@dataclass(frozen=True)
class Illustration:
    caption: Runs
    picture: Picture


Item: TypeAlias = Title | Prose | Grid | Working | Illustration


@dataclass(frozen=True)
class Page:
    voice: Voice
    title: str
    subtitle: str
    summary: Sequence[Item]
    body: Sequence[Item]

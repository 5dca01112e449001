"""A report in one language, numbered and cut to length: all that a document's renderer needs to know."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from gammalife.report.algebra import Math
from gammalife.report.blocks import Stamp, Tone
from gammalife.report.pictures import Picture
from gammalife.version import __version__
from gammalife.words import Run, Voice, common

Runs: TypeAlias = Sequence[Run]


def flat(runs: Runs) -> str:
    return "".join(map(str, runs))


@dataclass(frozen=True)
class Title:
    """Levels run from 1 to 4. A study in a dossier starts a new page."""

    number: str
    runs: Runs
    level: int
    new_page: bool = False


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
    voice: Voice


Item: TypeAlias = Title | Prose | Grid | Working | Illustration


@dataclass(frozen=True)
class Page:
    voice: Voice
    title: str
    subtitle: str
    summary: Sequence[Item]
    body: Sequence[Item]
    stamp: Stamp | None = None


@dataclass(frozen=True)
class TitleBlock:
    """`signers` are each a role and a name, under `heads` for role, name, signature and date. Blanks are ""."""

    organisation: str
    number: str
    date: str
    heads: Sequence[str]
    signers: Sequence[tuple[str, str]]
    provenance: str


def title_block(page: Page) -> TitleBlock:
    voice, stamp = page.voice, page.stamp
    assert stamp is not None
    roles = {"author": stamp.author, "checker": stamp.checker, "approver": stamp.approver}
    return TitleBlock(
        voice.text(stamp.organisation or ""),
        voice.text(stamp.number or ""),
        voice.text(stamp.date or ""),
        [voice.text(common(f"stamp.{head}")) for head in ("role", "name", "signature", "date")],
        [(voice.text(common(f"stamp.{role}")), voice.text(name or "")) for role, name in roles.items()],
        voice.text(common("stamp.provenance", version=__version__, digest=stamp.digest())),
    )

"""The formats that a note is saved in, by a file's ending."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

from gammalife.errors import Fault, Place, StudyError
from gammalife.report.blocks import Report
from gammalife.report.typeset import typeset
from gammalife.words import common


def json_text(data: Any, ascii_only: bool = False) -> str:
    return json.dumps(data, indent=2, ensure_ascii=ascii_only, allow_nan=False) + "\n"


def _html(report: Report, lang: str) -> bytes:
    from gammalife.report.html import render_html

    return render_html(typeset(report, lang)).encode()


RENDERERS: dict[str, Callable[[Report, str], bytes]] = {".html": _html}


def ending_of(path: Path) -> str:
    known = [*RENDERERS, ".json"]
    if path.suffix.lower() not in known:
        raise StudyError(Fault(common("save.unknown_format", endings=known), Place(file=str(path))))
    return path.suffix.lower()

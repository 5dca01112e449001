"""Finding and opening the files that a study names."""

import os
import stat
from dataclasses import dataclass, field
from pathlib import Path

from gammalife.errors import Place, closest
from gammalife.reading.say import refusal, say
from gammalife.words import common


@dataclass
class Files:
    """The folder that relative paths start from, and every file opened so far."""

    folder: Path = Path()
    opened: list[Path] = field(default_factory=list)

    def find(self, name: str, place: Place) -> Path:
        # A study written on Windows names its tables with backslashes.
        path = self.folder / name
        if "\\" in name and not os.path.lexists(path):
            path = self.folder / name.replace("\\", "/")
        try:
            regular = stat.S_ISREG(path.stat().st_mode)
            if regular:
                path.open("rb").close()
        except (FileNotFoundError, NotADirectoryError):
            near = closest(path.name, _neighbours(path), 0.75)
            hint = common("hint.did_you_mean", name=near) if near else say("file.check_path")
            raise refusal(place, say("file.missing", file=str(path), hint=hint)) from None
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or str(error)
            raise refusal(place, say("file.unreadable", file=str(path), reason=reason)) from None
        if not regular:
            raise refusal(place, say("file.not_a_file", file=str(path)))
        self.opened.append(path)
        return path


def _neighbours(path: Path) -> list[str]:
    try:
        return [each.name for each in path.parent.iterdir()]
    except OSError:
        return []

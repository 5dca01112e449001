"""Running a study, the studies that it links to, or a folder of them."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from gammalife.calculation import Trace
from gammalife.dossier import dossier_of, studies_in
from gammalife.errors import Fault, Place, StudyError, faults_of
from gammalife.loading import Loaded, StudySource, load, located
from gammalife.progress import advance
from gammalife.reading.files import Files
from gammalife.result import Result, result_of
from gammalife.study.inputs import reading_warnings
from gammalife.words import common

MOST_LINK_DEPTH = 30


def run(study: StudySource) -> Result:
    """Compute a study: a file's path, a folder of studies, or a mapping of keys. Bad input raises `StudyError`."""
    return Runs().run(study)


def is_folder(source: StudySource) -> bool:
    return isinstance(source, str | os.PathLike) and os.path.isdir(source)  # noqa: PTH112 (Path.is_dir can raise)


class Runs:
    """One job. However often a file is linked to, it runs once. With a `root`, it reads nothing outside it."""

    def __init__(self, root: Path | None = None) -> None:
        self._root = root
        self.opened: list[Path] = []
        self._done: dict[Path, Result | StudyError] = {}
        self._running: list[Path] = []

    def files(self) -> Files:
        return Files(self._root or Path(), self.opened, self._results_of, root=self._root)

    def load(self, source: StudySource, kind: str | None = None, settings: Sequence[str] = ()) -> Loaded:
        own = (
            [Path(os.path.realpath(source))]
            if isinstance(source, str | os.PathLike) and "\0" not in str(source)
            else []
        )
        self._running += own
        try:
            return load(source, kind, settings, self.files())
        finally:
            del self._running[len(self._running) - len(own) :]

    def run(self, source: StudySource, kind: str | None = None, settings: Sequence[str] = ()) -> Result:
        if isinstance(source, str | os.PathLike) and is_folder(source):
            return self._dossier(Path(source), settings)
        return calculate(self.load(source, kind, settings))

    def _once(self, path: Path) -> Result:
        key = path.resolve()
        if key in self._running:
            loop = [each.name for each in (*self._running[self._running.index(key) :], key)]
            raise StudyError(Fault(common("link.loop", files=" → ".join(loop))))
        if len(self._running) > MOST_LINK_DEPTH:
            raise StudyError(Fault(common("link.too_deep", depth=MOST_LINK_DEPTH)))
        if key not in self._done:
            try:
                self._done[key] = self.run(path)
            except StudyError as error:
                self._done[key] = error
        if isinstance(done := self._done[key], StudyError):
            raise done
        return done

    def _results_of(self, path: Path) -> dict[str, Any]:
        return self._once(path).results

    def _dossier(self, folder: Path, settings: Sequence[str]) -> Result:
        paths, faults = studies_in(folder), list[Fault]()
        if not paths:
            raise StudyError(Fault(common("dossier.empty"), Place(file=str(folder))))
        for path in paths:
            try:
                self._once(path)
            except StudyError as error:
                faults += [each for each in faults_of(error) if each not in faults]
        if faults:
            raise StudyError(*faults)
        # In the order in which they finished, so that a study stands after those that feed it.
        names = {path.resolve(): path.name for path in paths}
        results = {names.get(key, key.name): done for key, done in self._done.items() if isinstance(done, Result)}
        return dossier_of(folder.resolve().name, results, settings, self.opened)


def calculate(loaded: Loaded) -> Result:
    trace = Trace(loaded.kind.words)
    trace.warnings += reading_warnings(loaded.study)
    advance(common("stage.calculating"))
    # numpy must print nothing; a figure that overflows becomes null, with a warning, in the result.
    with located(loaded.document), np.errstate(all="ignore"):
        try:
            outcome = loaded.kind.calculate(loaded.study, trace)
        except ArithmeticError as error:
            raise StudyError(Fault(common("run.out_of_range", reason=str(error)))) from error
    return result_of(loaded, outcome, trace)

from collections.abc import Iterator
from pathlib import Path

from timing import Row, example, gammalife_run, grader, ratio


def measure(folder: Path) -> Iterator[Row]:
    repair = gammalife_run(example("gearbox-bearing"))
    yield ratio("gearbox bearing's repair time, whole process / grader", repair, grader(), 7, at_most=1.5)

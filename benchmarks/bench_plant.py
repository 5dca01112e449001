from collections.abc import Iterator
from pathlib import Path

from timing import Row, example, gammalife_run, grader, ratio


def measure(folder: Path) -> Iterator[Row]:
    yield ratio("complex, whole process / grader", gammalife_run(example("complex")), grader(), 7, at_most=1.5)

from collections.abc import Iterator
from pathlib import Path

from gammalife.design.maintenance import KIND
from timing import Row, gammalife_run, grader, ratio


def measure(folder: Path) -> Iterator[Row]:
    for name, path in KIND.examples.items():
        yield ratio(f"{name}, whole process / grader", gammalife_run(path), grader(), at_most=1.5)

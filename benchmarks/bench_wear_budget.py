from collections.abc import Iterator
from pathlib import Path

from timing import Row, example, gammalife_run, grader, ratio


def measure(folder: Path) -> Iterator[Row]:
    for name in ("slide-play", "clutch-force"):
        yield ratio(f"wear-budget, {name} / grader", gammalife_run(example(name)), grader(), at_most=1.5)

from collections.abc import Iterator
from pathlib import Path

import numpy as np

import gammalife
from gammalife.maths.arrays import Flags, Floats
from gammalife.maths.fitting import fit
from gammalife.maths.sample import Sample
from timing import Row, ratio


def invented_lives(count: int) -> tuple[Floats, Flags]:
    random = np.random.default_rng(0)
    life, end = 1000 * random.weibull(2, count), random.uniform(0, 2000, count)
    return np.minimum(life, end), life < end


def weibull_fit(count: int) -> Row:
    from surpyval import Weibull

    time, failed = invented_lives(count)
    censored = (~failed).astype(int)

    def theirs() -> float:
        return float(Weibull.fit(time, censored).params[1])

    def ours() -> float:
        sample = Sample(time, np.where(failed, time, np.inf), np.zeros(count), np.ones(count))
        found = fit(sample.informative(), "weibull")
        found.bounds(0.9, 0.8)
        return 1 / found.width

    if abs(theirs() / ours() - 1) > 1e-4:
        raise AssertionError(f"SurPyval gives the shape {theirs()}, gammalife {ours()}")
    what = f"Weibull fit, {count:,} rows: SurPyval / gammalife with bounds"
    return ratio(what, theirs, ours, 3 if count > 100_000 else 15, at_least=5)


def whole_study(count: int) -> Row:
    from surpyval import Exponential, LogNormal, Normal, Weibull

    time, failed = invented_lives(count)
    return ratio(
        f"life study, {count:,} rows / SurPyval's four fits",
        lambda: gammalife.run({"kind": "life", "lives": {"time": time, "failed": failed}}),
        lambda: [law.fit(time, (~failed).astype(int)) for law in (Weibull, LogNormal, Normal, Exponential)],
        1,
        at_most=1,
    )


def measure(folder: Path) -> Iterator[Row]:
    yield from map(weibull_fit, (100, 10_000, 1_000_000))
    yield whole_study(1_000_000)

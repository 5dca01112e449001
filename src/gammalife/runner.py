"""Running a study."""

import numpy as np

from gammalife.calculation import Trace
from gammalife.errors import Fault, StudyError
from gammalife.loading import Loaded, StudySource, load, located
from gammalife.progress import advance
from gammalife.result import Result
from gammalife.study.inputs import reading_warnings
from gammalife.words import common


def run(study: StudySource) -> Result:
    """Compute a study, given as a file's path or as a mapping of its keys. Bad input raises `StudyError`."""
    return calculate(load(study))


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
    return Result(loaded, outcome, trace)

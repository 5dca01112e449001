"""The reliability of machines over their whole life. The names here are public; all else is private."""

from gammalife.errors import StudyError
from gammalife.result import Result
from gammalife.runner import run
from gammalife.version import __version__ as __version__

__all__ = ["Result", "StudyError", "run"]

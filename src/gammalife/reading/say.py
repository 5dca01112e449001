"""The readers' words, and their two ways to refuse."""

from gammalife.errors import Fault, Place, StudyError
from gammalife.words import Catalogue, Phrase

say = Catalogue("gammalife.reading")


class BadValue(ValueError):
    """A value that cannot be taken. Whoever asked for it knows the place."""

    def __init__(self, cause: Phrase) -> None:
        super().__init__(cause.key)
        self.cause = cause


def refusal(place: Place, cause: Phrase) -> StudyError:
    return StudyError(Fault(cause, place))

"""Words in every language: catalogues of phrases, and the voice that speaks them."""

from gammalife.words.catalogue import LANGUAGES, Catalogue, Phrase, Term, Words, common
from gammalife.words.voice import Run, Symbol, Voice

__all__ = ["LANGUAGES", "Catalogue", "Phrase", "Run", "Symbol", "Term", "Voice", "Words", "common"]

"""Helpers for the tests of every kind."""

import json

import pytest
from click.testing import CliRunner

import gammalife
from gammalife.cli import main
from gammalife.kinds import all_kinds
from gammalife.report.text import render_text
from gammalife.report.typeset import typeset
from gammalife.result import report_of
from gammalife.study.template import example_data
from gammalife.words import LANGUAGES
from readback import assert_reads_back

EXAMPLES = {name: kind for kind in all_kinds().values() for name in kind.examples}


def example(name, **changes):
    """An example's keys, as text; a change to None drops the key."""
    return example_data(EXAMPLES[name], name, "en") | changes


def cli(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def refusal(study):
    with pytest.raises(gammalife.StudyError) as caught:
        gammalife.run(study)
    return str(caught.value)


def codes(result):
    return {warning["code"] for warning in result.warnings}


def checks(result):
    return {check["id"]: check["passed"] for check in result.checks}


def note_text(result, lang="en"):
    return "\n".join(line for line, _ in render_text(typeset(report_of(result), lang), 400))


def assert_sound(result):
    """Strict JSON with no lost figure, and a note in each language whose every substitution reads back."""
    json.dumps(result.to_dict(), allow_nan=False)
    assert "not-finite" not in codes(result)
    for lang in LANGUAGES:
        assert_reads_back(typeset(report_of(result), lang))

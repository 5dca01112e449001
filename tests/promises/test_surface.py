"""What a release made public must still exist. The keys inside `results` are held by the old studies."""

import json
from importlib import import_module
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

import pytest

import gammalife
from browsing import served
from promises.keep import RELEASES, surface
from support import cli, example

JSON_KEYS = {"gammalife", "kind", "title", "results", "checks", "warnings"}


@pytest.mark.parametrize("path", sorted(RELEASES.glob("*/surface.txt")), ids=lambda path: path.parent.name)
def test_names_signatures_commands_flags_keys_and_columns(path):
    now = set(surface())
    assert [line for line in path.read_text(encoding="utf-8").splitlines() if line not in now] == []


def test_a_results_attributes_and_the_error():
    result = gammalife.run(example("grader"))
    data = result.to_dict()
    assert data.keys() >= JSON_KEYS and data["gammalife"] == 1
    assert (result.results, result.checks, result.warnings) == (data["results"], data["checks"], data["warnings"])
    assert isinstance(result, gammalife.Result) and issubclass(gammalife.StudyError, ValueError)


def test_the_exit_codes_and_the_printed_json():
    line = next(RELEASES.glob("*/en/flow-line.yaml"))
    failing = ["run", line, "--set", "area_cost=", "--format", "json"]
    ran = cli(*failing)
    assert json.loads(ran.stdout).keys() >= JSON_KEYS
    assert [ran.exit_code, cli(*failing, "--strict").exit_code, cli("run", "none.yaml").exit_code] == [0, 1, 2]


def test_the_public_route(tmp_path):
    def post(study):
        request = Request(f"{address}api/run", json.dumps(study).encode(), {"Content-Type": "application/json"})
        return build_opener(ProxyHandler({})).open(request, timeout=60)

    # The server imports this in a thread, which would outlive the test and add loggers while pytest walks them.
    import_module("gammalife.report.plotting")
    with served(tmp_path) as address:
        with post(example("grader")) as answer:
            assert answer.status == 200 and json.load(answer).keys() >= JSON_KEYS
        with pytest.raises(HTTPError) as caught:
            post({"kind": "machine"})
        with caught.value as answer:
            assert answer.code == 422 and json.load(answer)["errors"][0].keys() >= {"message", "cause", "key", "file"}

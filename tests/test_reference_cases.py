"""Published examples and measurements. Each expectation names its source."""

import tomllib
from functools import reduce
from operator import getitem

import pytest
from pytest import approx
from support import ROOT

import fluecheck

CASES = sorted((ROOT / "app" / "reference").glob("*.toml"))
EXPECTED = [
    pytest.param(path, expect, id=f"{path.stem}:{expect.get('figure') or expect['warning']}")
    for path in CASES
    for expect in tomllib.loads(path.read_text(encoding="utf-8")).get("expect", [])
]


def run(path):
    return fluecheck.to_json(fluecheck.audit(fluecheck.load(path)))


@pytest.mark.parametrize(("path", "expect"), EXPECTED)
def test_a_published_result_is_met(path, expect):
    found = run(path)
    if "warning" in expect:
        assert expect["warning"] in {warning["code"] for warning in found["warnings"]}
    else:
        figure = reduce(getitem, expect["figure"].split("."), found)
        assert figure == approx(expect["value"], abs=expect["tolerance"])


def test_the_undersized_textbook_stack_fails():
    assert run(ROOT / "app/reference/textbook-undersized-stack.toml")["verdict"] == "fail"


def test_a_forum_question_is_undetermined_and_names_what_is_missing():
    found = run(ROOT / "app/reference/stove-forum-incomplete.toml")
    assert found["verdict"] == "undetermined"
    assert "appliance.flue_gas_temperature" in found["checks"][0]["reason"]
    assert "appliance.heat_input" in found["checks"][0]["reason"]

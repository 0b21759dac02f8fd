"""The plugin's own tests. Install it, and run pytest here."""

from pathlib import Path

import fluecheck
from fluecheck.testing import assert_conforms

CASE = Path(__file__).parent / "case.toml"


def test_the_method_conforms():
    assert_conforms("sooty", options={"soot": "3 mm"})


def test_the_outlet_is_two_and_a_half_metres_above_the_window():
    result = fluecheck.to_json(fluecheck.audit(fluecheck.load(CASE)))
    (check,) = (check for check in result["checks"] if check["id"] == "above-window")
    assert (check["value"], check["verdict"]) == (11 - 8.5, "pass")

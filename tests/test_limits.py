"""The verdict's own logic, at its edges."""

import pytest

from fluecheck.core.judge import Finding, overall_verdict


def finding(verdict, severity="required"):
    return Finding(id="", title="", severity=severity, source="", method="", verdict=verdict)


@pytest.mark.parametrize(
    ("verdicts", "worst"),
    [
        (["pass", "not-applicable"], "pass"),
        (["pass", "undetermined"], "undetermined"),
        (["fail", "undetermined", "pass"], "fail"),
        (["fail", "error"], "error"),
        (["not-applicable"], "undetermined"),
    ],
)
def test_the_verdict_is_the_worst_of_the_required_rules(verdicts, worst):
    assert overall_verdict([*map(finding, verdicts), finding("error", "advisory")]) == worst

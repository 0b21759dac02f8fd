"""Evaluating what a calculation sheet prints."""

import math

from pytest import approx

from fluecheck.output import typeset

FUNCTIONS = {"exp": math.exp, "ln": math.log, "log10": math.log10, "sqrt": math.sqrt, "pi": math.pi}


def evaluate(form, arguments=None):
    return eval(form.replace("^", "**"), FUNCTIONS | (arguments or {}))


def assert_evaluates(step):
    """The numbers shown give the value, to within what rounding each to five digits can do."""
    form, exact = step.formula.form, dict(step.arguments)
    assert evaluate(form, exact) == approx(step.value, rel=1e-9), step
    shown = {name: float(typeset.digits(value)) for name, value in exact.items()}
    moved = [evaluate(form, exact | {name: value}) - step.value for name, value in shown.items()]
    rounding = 1.5 * sum(map(abs, moved)) + 1e-9 * abs(step.value)
    assert shown == approx(exact, rel=5e-5)
    assert evaluate(typeset.with_numbers(step)) == approx(step.value, abs=rounding), step

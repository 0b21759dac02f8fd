"""Evaluating what a calculation sheet prints."""

import math
from collections.abc import Mapping

from fluecheck.core.base.sheet import Step
from fluecheck.views import typeset

FUNCTIONS = {"exp": math.exp, "ln": math.log, "log10": math.log10, "sqrt": math.sqrt, "pi": math.pi}
FUNCTIONS |= {"tan": math.tan, "atan": math.atan}


def evaluate(form: str, arguments: Mapping[str, float] | None = None) -> float:
    """The form is a plugin's own code, and never a user's input."""
    return float(eval(form.replace("^", "**"), {**FUNCTIONS, **(arguments or {})}))


def misprint(step: Step) -> str:
    """Why the numbers shown do not give the value, beyond rounding each to five digits; or ""."""
    form, exact = step.formula.form, dict(step.arguments)
    if not form:
        return ""
    try:
        printed = evaluate(form, exact)
    except (NameError, SyntaxError, TypeError) as error:
        return f'its form "{form}" is not arithmetic on its arguments: {error}'
    if not math.isclose(printed, step.value, rel_tol=1e-9, abs_tol=1e-12):
        return f'its form "{form}" gives {printed:.6g}, and its code {step.value:.6g}'
    shown = {name: float(typeset.digits(value)) for name, value in exact.items()}
    moved = [evaluate(form, exact | {name: value}) - step.value for name, value in shown.items()]
    rounding = 1.5 * sum(map(abs, moved)) + 1e-9 * abs(step.value) + 1e-12
    if abs(evaluate(typeset.with_numbers(step)) - step.value) > rounding:
        return f'"{typeset.with_numbers(step)}" does not give {step.value:.6g}'
    return ""

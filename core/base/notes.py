"""What an audit says beside its figures: assumptions and warnings."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from attrs import Factory, define, frozen

from fluecheck.core.base.errors import Fault, nearest, plain_name, quoted

T = TypeVar("T")
MOST_FAULTS = 100


def short_repr(*names: str) -> Callable[[object], str]:
    """For a class whose every field would fill a screen: its name, and these attributes."""

    def told(self: object) -> str:
        values = ((name, getattr(self, name)) for name in names)
        pairs = (f"{k}={v:.4g}" if isinstance(v, float) else f"{k}={v!r}" for k, v in values)
        return f"<{type(self).__name__} {', '.join(pairs)}>"

    return told


@frozen
class Assumption:
    """A value that the case did not give, and where it comes from.

    `number` is that value in SI, where it is one number. `method` is set where it serves only a
    method that does not decide.
    """

    field: str
    value: str
    origin: str
    number: float | None = None
    method: str | None = None

    @property
    def told(self) -> str:
        return f"{self.value} for {self.method}" if self.method else self.value


@frozen
class Notice:
    """A warning. It decides nothing. `method` is set where one method alone raised it."""

    code: str
    field: str
    message: str
    method: str | None = None

    @property
    def wording(self) -> str:
        """Its message without the figures."""
        return "".join(filter(str.isalpha, self.message))


@define
class Log:
    """Collects faults, assumptions and warnings as a case is read, so that none hides another."""

    faults: list[Fault] = Factory(list)
    assumptions: list[Assumption] = Factory(list)
    warnings: list[Notice] = Factory(list)
    recording: bool = True  # whether the combustion sheets keep their steps

    def fault(self, field: str, problem: str, mend: str) -> None:
        if not self.full:
            self.faults.append(Fault(field, problem, mend))

    @property
    def full(self) -> bool:
        """Whether so many faults are known that more would tell nothing."""
        return len(self.faults) >= MOST_FAULTS

    def refused(self, *fields: str) -> bool:
        """Whether one of these fields, a table around it or a key in it has a fault already."""
        return bool(self.faults) and any(
            _inside(field, fault.field) or _inside(fault.field, field)
            for fault in self.faults
            for field in fields
        )

    def missing(self, field: str, mend: str, *alternatives: str) -> None:
        """A needed field is absent, unless it or an alternative was given and refused."""
        if not self.refused(field, *alternatives):
            self.fault(field, "is missing", mend)

    def assume(self, field: str, value: str, origin: str, number: float | None = None) -> None:
        self.assumptions.append(Assumption(field, value, origin, number))

    def warn(self, code: str, field: str, message: str) -> None:
        self.warnings.append(Notice(code, field, message))

    def look_up(self, field: str, name: str | None, known: Mapping[str, T], kind: str) -> T | None:
        """The entry of that name. An unknown name is a fault."""
        if name is None:
            return None
        found = known.get(plain_name(name))
        if found is None and not self.full:
            self.fault(field, f"{quoted(name)} is no known {kind}", nearest(name, known))
        return found


def _inside(field: str, table: str) -> bool:
    return field == table or field.startswith((f"{table}.", f"{table}["))

"""What a plugin describes, and the hooks through which it does so.

A hook is called once and returns descriptions. The audit then calls plain functions.
"""

from collections.abc import Callable, Iterable
from inspect import cleandoc
from typing import Any

import pluggy
from attrs import frozen

from fluecheck.core.catalogue import Catalogue
from fluecheck.core.ledger import Ledger, Skipped
from fluecheck.core.notes import Notice
from fluecheck.core.profile import Profile
from fluecheck.core.sheet import Erratum, Sheet
from fluecheck.core.system import Point, System

hookspec = pluggy.HookspecMarker("fluecheck")
hookimpl = pluggy.HookimplMarker("fluecheck")


@frozen
class NoOptions:
    """The options of a method that has none."""


@frozen(kw_only=True)
class Method:
    """A way to work out a flue's draught and temperatures."""

    id: str
    revision: int
    title: str
    source: str
    calculate: Callable[[System, Point, Any, Sheet], Ledger | Skipped]
    options: type = NoOptions  # declares the keys of [options.ID]; `calculate` gets an instance
    errata: tuple[Erratum, ...] = ()
    walls_by: str | None = None  # the method that judges walls, where this one is not fit to
    referee: bool = False  # the others are explained by their difference from it
    limits: str = ""  # what it leaves out, for the report


@frozen
class Undetermined:
    """What cannot be judged, and the input that would let it be."""

    found: str
    mend: str
    value: float | None = None


@frozen(kw_only=True)
class Reading:
    """A measurement, for the profile to hold against its limits.

    `minimum` and `maximum` are limits that come from the case itself, such as a rating.
    With a `doubt` the value is only a best case. It can fail, but it passes only if `at_worst` is
    given and passes too.
    """

    value: float
    found: str  # a sentence without its full stop
    if_low: str = ""  # the mends
    if_high: str = ""
    minimum: float | None = None
    maximum: float | None = None
    doubt: Undetermined | None = None
    at_worst: float | None = None
    wall: str = ""  # the field of the segment whose wall it reads, for the report to detail


@frozen
class Unmet:
    """A failure that has no figure, such as a liner of the wrong class."""

    found: str
    mend: str


@frozen
class NotApplicable:
    found: str


Outcome = Reading | Unmet | Undetermined | NotApplicable


@frozen(kw_only=True)
class Check:
    """Measures one thing. The docstring of `measure` is its page in the manual.

    `measure` yields an outcome for each thing that it looks at, and any warnings.
    `screen` settles what it can from the system alone, before any method has run.
    """

    id: str
    title: str
    unit: str  # of its readings: "" for a ratio, "K", "Pa" or "m/s"
    measure: Callable[[System, Point, Ledger], Iterable[Outcome | Notice]]
    screen: Callable[[System], NotApplicable | Undetermined | None] = lambda system: None
    reads_wall: bool = False

    @property
    def explanation(self) -> str:
        return cleandoc(self.measure.__doc__ or "")


class Hooks:
    """Implement any of these with `@hookimpl`, in a module of the `fluecheck` entry-point group."""

    @hookspec
    def fluecheck_methods(self) -> list[Method]:
        """Calculation methods."""
        return []

    @hookspec
    def fluecheck_checks(self) -> list[Check]:
        """Checks, which a profile's rules name."""
        return []

    @hookspec
    def fluecheck_profiles(self) -> list[Profile]:
        """Profiles, from `read_profile`."""
        return []

    @hookspec
    def fluecheck_catalogues(self) -> list[Catalogue]:
        """Fuels, materials and fittings."""
        return []

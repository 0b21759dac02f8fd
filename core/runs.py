"""Running a method at a point, so that nothing it does can pass for a result."""

from typing import NamedTuple

from attrs import frozen

from fluecheck.core.fan import with_fan
from fluecheck.core.faults import describe_in_plugin
from fluecheck.core.ledger import Ledger, Skipped
from fluecheck.core.notes import Assumption
from fluecheck.core.plugin import Method
from fluecheck.core.resolve.site import vapour_in_air
from fluecheck.core.sheet import Sheet
from fluecheck.core.system import Load, Point, System
from fluecheck.core.thermo.duct import NotSettledError
from fluecheck.core.thermo.gas import DRY_AIR, air
from fluecheck.core.vetting import vet_sheet, vetted_ledger, vetted_load


@frozen(kw_only=True)
class Run:
    """A method at a point: its ledger, or the reason that there is none."""

    point: Point | None
    ledger: Ledger | None = None
    reason: str = ""
    needs: tuple[str, ...] = ()  # the missing fields, where they are the reason
    broke: bool = False  # the method raised, or handed back nonsense
    sheet: Sheet
    defaults: tuple[Assumption, ...] = ()  # its assumptions that stand in for the case's load


class Duty(NamedTuple):
    """A state of the appliance on a day, and its point if the case says enough for one."""

    name: str
    load: Load
    air_temperature: float
    point: Point | None

    @classmethod
    def of(cls, system: System, name: str, load: Load, air_temperature: float) -> "Duty":
        return cls(name, load, air_temperature, _point(system, name, load, air_temperature))


def design_duties(system: System) -> dict[str, Duty]:
    """Each state on each design day, by name."""
    days = {"warm": system.site.air_temperature, "cold": system.site.cold_air_temperature}
    duties = (
        Duty.of(system, f"{load.state}-{day}", load, air_temperature)
        for load in system.loads
        for day, air_temperature in days.items()
    )
    return {duty.name: duty for duty in duties}


def _point(system: System, name: str, load: Load, air_temperature: float) -> Point | None:
    site = system.site
    if load.mass_flow is None or load.air_flow is None or load.temperature is None:
        return None
    outside = DRY_AIR
    if site.humidity:
        outside = air(vapour_in_air(site.humidity, air_temperature, site.pressure))
    return Point(
        name=name,
        site=site,
        load=load,
        mass_flow=load.mass_flow,
        gas_temperature=load.temperature,
        air_flow=load.air_flow,
        air_temperature=air_temperature,
        air=outside,
    )


def run(method: Method, system: System, duty: Duty, sheet: Sheet) -> Run:
    point, options = duty.point, system.options[method.id]
    defaults: tuple[Assumption, ...] = ()
    try:
        if method.restate:
            load = vetted_load(method.restate(system, duty.load, options, sheet))
            duty = Duty.of(system, duty.name, load, duty.air_temperature)
            point, defaults = duty.point, tuple(sheet.assumptions)
        if point is None:
            reason = f"the case lacks {' and '.join(duty.load.missing)}"
            needs = tuple(text.split()[0].rstrip(",") for text in duty.load.missing)
            return Run(point=None, reason=reason, needs=needs, sheet=sheet)
        result = method.calculate(system, point, options, sheet)
        vet_sheet(sheet)
        if isinstance(result, Skipped):
            return Run(point=point, reason=str(result.reason), sheet=sheet)
        result = with_fan(vetted_ledger(result, system, point), system, point, sheet)
        if sheet.recording:
            result.record(sheet)
    except NotSettledError as error:
        return Run(point=point, reason=str(error), sheet=sheet)
    except (Exception, SystemExit) as error:
        reason = f"error in method {method.id}: {describe_in_plugin(error)}"
        return Run(point=point, reason=reason, broke=True, sheet=Sheet())
    return Run(point=point, ledger=result, sheet=sheet, defaults=defaults)

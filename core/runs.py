"""Running a method at a point, so that nothing it does can pass for a result."""

from collections.abc import Iterator
from math import isclose, isfinite

from attrs import astuple, frozen

from fluecheck.core.ledger import Ledger, Skipped
from fluecheck.core.plugin import Method
from fluecheck.core.registry import describe
from fluecheck.core.resolve.site import vapour_in_air
from fluecheck.core.sheet import Sheet
from fluecheck.core.system import Load, Point, System
from fluecheck.core.thermo.duct import NotSettledError
from fluecheck.core.thermo.gas import DRY_AIR, air


@frozen(kw_only=True)
class Run:
    """A method at a point: its ledger, or the reason that there is none."""

    point: Point | None
    ledger: Ledger | None = None
    reason: str = ""
    broke: bool = False  # the method raised, or handed back nonsense
    sheet: Sheet


def design_points(system: System) -> Iterator[tuple[str, Load, float]]:
    """Each point's name, its load and its outside temperature."""
    for load in system.loads:
        yield f"{load.state}-warm", load, system.site.air_temperature
        yield f"{load.state}-cold", load, system.site.cold_air_temperature


def make_point(system: System, name: str, load: Load, air_temperature: float) -> Point | None:
    """None where the load lacks its size or its temperature."""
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


def run(method: Method, system: System, load: Load, point: Point | None, sheet: Sheet) -> Run:
    if point is None:
        return Run(point=None, reason=f"the case lacks {' and '.join(load.missing)}", sheet=sheet)
    try:
        result = method.calculate(system, point, system.options[method.id], sheet)
        if isinstance(result, Skipped):
            return Run(point=point, reason=result.reason, sheet=sheet)
        _vet(result, system)
        result.record(sheet)
    except NotSettledError as error:
        return Run(point=point, reason=str(error), sheet=sheet)
    except (Exception, SystemExit) as error:
        reason = f"error in method {method.id}: {describe(error)}"
        return Run(point=point, reason=reason, broke=True, sheet=sheet)
    return Run(point=point, ledger=result, sheet=sheet)


def _vet(ledger: Ledger, system: System) -> None:
    if not isinstance(ledger, Ledger):
        raise TypeError("it must return a Ledger or Skipped")
    numbers = [
        ledger.air_density,
        ledger.fan_pressure,
        ledger.safety_allowance,
        ledger.exit_velocity,
    ]
    numbers += [*astuple(ledger.losses), *ledger.values.values()]
    lengths = {segment.field: 0.0 for segment in system.flue}
    for part in ledger.path:
        segment, *figures = astuple(part, recurse=False)
        numbers += figures
        lengths[segment.field] += part.length
        if min(part.mean_temperature, part.outlet_temperature, part.gas_density) <= 0:
            raise ValueError("its ledger holds a temperature in K or a density that is not above 0")
    if not all(map(isfinite, numbers)):
        raise ValueError("its ledger holds a number that is not finite")
    for segment in system.flue:
        if not isclose(lengths[segment.field], segment.length, rel_tol=1e-6):
            raise ValueError(f"its path does not cover {segment.field}")

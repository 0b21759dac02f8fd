"""The points at which a system is worked: each state of its appliances, on each design day."""

from typing import NamedTuple

from fluecheck.core.model.system import Load, Point, System
from fluecheck.core.physics.dew_points import vapour_in_air
from fluecheck.core.physics.gas import DRY_AIR, air


class Duty(NamedTuple):
    """A state on a day, and its point if the case says enough for one."""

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


def state_of(point: str) -> str:
    """
    >>> state_of("only-boiler-low-cold")
    'only-boiler-low'
    """
    return point.rpartition("-")[0]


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

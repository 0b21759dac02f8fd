"""Reading a whole case, and resolving it into a system."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from attrs import evolve

from fluecheck.core.case import Case
from fluecheck.core.constants import OWN_CHOICE
from fluecheck.core.faults import InputError, describe_in_plugin, printable
from fluecheck.core.notes import Log
from fluecheck.core.own_profile import names_a_file
from fluecheck.core.reading.tables import flatten, read_table
from fluecheck.core.registry import Registry
from fluecheck.core.resolve.fuel import resolve_fuel
from fluecheck.core.resolve.loads import normal_ratio, resolve_loads
from fluecheck.core.resolve.segments import resolve_segments
from fluecheck.core.resolve.site import resolve_site
from fluecheck.core.system import System

SLOWEST, FASTEST = 0.1, 50.0  # m/s at nominal load; the project's choice


def read_case(document: Mapping[str, Any], file: str, registry: Registry) -> Case:
    """A case from its tables. `InputError` holds every fault, within fields and across them."""
    log = Log()
    case = read_table(Case, document, "", log, others=registry.tables)
    extra: dict[str, Any] = {
        name: _read_plugins_table(table, document[name], name, log)
        for name, table in registry.tables.items()
        if document.get(name) is not None
    }
    case = evolve(case, file=file, extra_tables=extra)
    if log.refused("format"):  # another format's keys would only add noise
        raise InputError(file, [fault for fault in log.faults if fault.field == "format"])
    resolve(case, registry, log)
    audited = {key: value for key, value in document.items() if key != "expect"}
    return evolve(case, given=dict(flatten(audited)))


def resolve(case: Case, registry: Registry, log: Log | None = None) -> System:
    """Fill in the defaults and work out the flue gas."""
    log = log or Log()
    appliance = case.appliance
    site = resolve_site(case.site, log)
    fuel = resolve_fuel(case.fuel, registry.fuels, normal_ratio(appliance), log)
    if appliance.burner is None:
        log.assume("appliance.burner", "atmospheric", f"{OWN_CHOICE}: the safe side")
    loads = resolve_loads(appliance, fuel, site, bool(case.air_duct), log)
    if not case.chimney:
        log.missing("chimney", "Add a [[chimney]] table with its height and diameter")
    system = System(
        name=case.name or case.file,
        site=site,
        fuel=fuel,
        burner=appliance.burner or "atmospheric",
        burner_given=appliance.burner is not None,
        loads=loads,
        air_duct=resolve_segments("air_duct", case.air_duct, registry, log),
        connector=resolve_segments("connector", case.connector, registry, log),
        chimney=resolve_segments("chimney", case.chimney, registry, log),
        outlet_zeta=case.outlet.zeta or 0.0,
        options=MappingProxyType(_options(case, registry, log)),
        tables=case.extra_tables,
        assumptions=(),
        warnings=(),
    )
    if case.outlet.zeta is None:
        log.assume("outlet.zeta", "0", f"{OWN_CHOICE}: an open outlet")
    if not names_a_file(case.profile or ""):  # a file is read only if no option replaces it
        log.look_up("profile", case.profile, registry.profiles, "profile")
    _check_waivers(case, registry, log)
    if log.faults:
        raise InputError(case.file, log.faults)
    _warn_of_unlikely_velocities(system, log)
    return evolve(system, assumptions=tuple(log.assumptions), warnings=tuple(log.warnings))


def _options(case: Case, registry: Registry, log: Log) -> dict[str, Any]:
    given: dict[str, Any] = {}
    for name, table in (case.options or {}).items():
        field = f"options.{printable(str(name))}"
        if method := log.look_up(field, str(name), registry.methods, "method"):
            given[method.id] = _read_plugins_table(method.options, table, field, log)
    return {id: method.options() for id, method in registry.methods.items()} | given


def _read_plugins_table(cls: type, raw: object, field: str, log: Log) -> Any:
    try:
        return read_table(cls, raw, field, log)
    except Exception as error:
        problem = f"is refused by its plugin: {describe_in_plugin(error)}"
        log.fault(field, problem, "Mend the table or the plugin")
        return None


def _check_waivers(case: Case, registry: Registry, log: Log) -> None:
    for index, waiver in enumerate(case.waiver):
        log.look_up(f"waiver[{index}].check", waiver.check, registry.checks, "check")
        for key in ("check", "reason"):
            if not getattr(waiver, key):
                log.missing(f"waiver[{index}].{key}", "A waiver needs a check and a reason")


def _warn_of_unlikely_velocities(system: System, log: Log) -> None:
    load = system.loads[0]
    if load.mass_flow is None or load.temperature is None:
        return
    volume = load.mass_flow / load.gas.density(load.temperature, system.site.pressure)
    for segment in system.flue:
        velocity = volume / min(segment.inlet.area, segment.outlet.area)
        if not SLOWEST <= velocity <= FASTEST:
            message = f"the gas would move at {velocity:.3g} m/s. Check the bore and the size"
            log.warn("unlikely-velocity", segment.field, message)

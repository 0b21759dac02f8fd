"""Reading a whole case, and resolving it into a system."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any

from attrs import evolve

from fluecheck.core.case import Case
from fluecheck.core.constants import OWN_CHOICE
from fluecheck.core.fan import resolve_fan
from fluecheck.core.faults import InputError, describe_in_plugin, printable
from fluecheck.core.notes import Log
from fluecheck.core.own_profile import names_a_file
from fluecheck.core.reading.tables import flatten, read_table
from fluecheck.core.registry import Registry
from fluecheck.core.resolve.fuel import resolve_fuel
from fluecheck.core.resolve.loads import normal_ratio, resolve_loads
from fluecheck.core.resolve.segments import resolve_segments
from fluecheck.core.resolve.site import resolve_site
from fluecheck.core.system import Load, Segment, Site, System

SLOWEST, FASTEST = 0.1, 50.0  # m/s at nominal load; the project's choice


def read_case(document: Mapping[str, Any], file: str, registry: Registry) -> Case:
    """A case from its tables. `InputError` holds every fault, within fields and across them."""
    log = Log(recording=False)
    case = read_tables(document, file, registry, log)
    resolve(case, registry, log)
    audited = {key: value for key, value in document.items() if key != "expect"}
    return evolve(case, given=dict(flatten(audited)))


def read_tables(document: Mapping[str, Any], file: str, registry: Registry, log: Log) -> Case:
    """Each field on its own. Their faults stay in the log, for `resolve` to raise with its own."""
    extra: dict[str, Any] = {}
    case = read_table(Case, document, "", log, registry.tables, file=file, extra_tables=extra)
    for name, table in registry.tables.items():
        if document.get(name) is not None:
            extra[name] = _read_plugins_table(table, document[name], name, log)
    if log.refused("format"):  # another format's keys would only add noise
        raise InputError(file, [fault for fault in log.faults if fault.field == "format"])
    return case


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
    air_duct = resolve_segments("air_duct", case.air_duct, registry, log)
    connector = resolve_segments("connector", case.connector, registry, log)
    chimney = resolve_segments("chimney", case.chimney, registry, log)
    fan, options = resolve_fan(case.fan, log), _options(case, registry, log)
    if case.outlet.zeta is None:
        log.assume("outlet.zeta", "0", f"{OWN_CHOICE}: an open outlet")
    if not names_a_file(case.profile or ""):  # a file is read only if no option replaces it
        log.look_up("profile", case.profile, registry.profiles, "profile")
    _check_waivers(case, registry, log)
    if log.faults:
        raise InputError(case.file, log.faults)
    _warn_of_unlikely_velocities(loads[0], site, connector + chimney, log)
    return System(
        name=case.name or case.file,
        site=site,
        fuel=fuel,
        burner=appliance.burner or "atmospheric",
        burner_given=appliance.burner is not None,
        loads=loads,
        air_duct=air_duct,
        connector=connector,
        chimney=chimney,
        outlet_zeta=case.outlet.zeta or 0.0,
        fan=fan,
        options=MappingProxyType(options),
        tables=case.extra_tables,
        assumptions=tuple(log.assumptions),
        warnings=tuple(log.warnings),
    )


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


def _warn_of_unlikely_velocities(load: Load, site: Site, flue: Sequence[Segment], log: Log) -> None:
    if load.mass_flow is None or load.temperature is None:
        return
    volume = load.mass_flow / load.gas.density(load.temperature, site.pressure)
    for segment in flue:
        velocity = volume / min(segment.inlet.area, segment.outlet.area)
        if not SLOWEST <= velocity <= FASTEST:
            message = f"the gas would move at {velocity:.3g} m/s. Check the bore and the size"
            log.warn("unlikely-velocity", segment.field, message)

"""Running a method at a point, so that nothing it does can pass for a result."""

from collections.abc import Mapping, Sequence
from math import inf

from attrs import evolve

from fluecheck.core.base.errors import describe_in_plugin
from fluecheck.core.base.notes import Assumption
from fluecheck.core.base.sheet import Sheet
from fluecheck.core.engine.drawing_in import with_drawn_flows
from fluecheck.core.engine.leaks import Leaks, leaking, with_leaks
from fluecheck.core.engine.paths import dead_ends, inlet_met, path_of, with_inflows
from fluecheck.core.flue.duct import NotSettledError
from fluecheck.core.flue.fan import with_fan
from fluecheck.core.flue.losses import declared_supply
from fluecheck.core.flue.mixing import room_air
from fluecheck.core.model.duties import Duty
from fluecheck.core.model.ledger import Ledger, Skipped
from fluecheck.core.model.result import Run as Run
from fluecheck.core.model.system import Appliance, Load, Point, Stream, System
from fluecheck.core.plugin.hooks import Method
from fluecheck.core.plugin.validation import vet_sheet, vetted_ledger, vetted_load
from fluecheck.core.resolve.appliances import Running, states

Inflows = Mapping[str, Sequence[Stream]]  # by the segment that they enter


def run(method: Method, system: System, duty: Duty, sheet: Sheet) -> Run:
    """With several appliances, the run is that of the worst path, and holds the others."""
    try:
        paths = _paths(method, system, duty, sheet)
        is_open = any(path.system.appliances[0].diverter or leaking(path.system) for path in paths)
        if paths[-1].ledger and is_open:
            paths = _with_open_appliances(method, system, duty, paths)
            paths = _with_calmer_days(method, system, duty, paths)
        if paths[-1].ledger is None:
            return paths[-1]
        for path in paths:
            if path.ledger and sheet.recording:
                path.ledger.record(path.sheet)
    except NotSettledError as error:
        return Run(system=system, point=duty.point, reason=str(error), sheet=sheet)
    except (Exception, SystemExit) as error:
        reason = f"error in method {method.id}: {describe_in_plugin(error)}"
        return Run(system=system, point=duty.point, reason=reason, broke=True, sheet=Sheet())
    if len(paths) == 1:
        return paths[0]
    worst = min(paths, key=_standing)
    return evolve(worst, others=tuple(one for one in paths if one is not worst))


def _paths(
    method: Method,
    system: System,
    duty: Duty,
    sheet: Sheet,
    loads: Sequence[Load] = (),
    leaks: Leaks | None = None,
) -> list[Run]:
    """From the lowest up, as far as one that has no result. `loads` replace the state's own."""
    if not method.jackets and any(segment.jacket for segment in system.branches + system.flue):
        reason = "it has no model of an air jacket"
        return [Run(system=system, point=duty.point, reason=reason, sheet=sheet)]
    if not system.branched:
        return [_run_path(method, system, duty, _ejectors_air(system), sheet)]
    running = sorted(states(system.appliances)[duty.load.state], key=lambda r: r.appliance.place)
    if loads:
        running = [Running(one, load) for (one, _), load in zip(running, loads, strict=True)]
    return _run_branched(method, system, duty, running, leaks or {}, sheet)


def _with_open_appliances(
    method: Method, system: System, duty: Duty, paths: list[Run]
) -> list[Run]:
    restated = evolve(method, restate=None)  # the paths' loads are so already

    def quiet() -> Sheet:
        return Sheet(recording=False, as_published=paths[0].sheet.as_published)

    def one_path(path: Run, load: Load) -> Run:
        assert path.point
        at = Duty.of(path.system, duty.name, load, duty.air_temperature)
        others_air = path.point.air_flow - (path.point.load.air_flow or 0.0)
        return _run_path(restated, path.system, at, path.point.inflows, quiet(), others_air)

    def all_paths(loads: Sequence[Load], leaks: Leaks | None = None) -> list[Run]:
        found = _paths(restated, system, duty, quiet(), loads, leaks)
        if found[-1].ledger is None:
            raise NotSettledError(found[-1].reason)
        return found

    if not (idle := leaking(paths[0].system)):
        return with_drawn_flows(paths, paths, one_path, all_paths)
    leaky = with_leaks(system, idle, all_paths)

    def only_path(path: Run, load: Load) -> Run:
        try:
            return leaky([load])[0]
        except NotSettledError as error:
            return evolve(path, ledger=None, reason=str(error))

    start = leaky([path.point.load for path in paths if path.point])
    return with_drawn_flows(paths, start, one_path if paths[1:] else only_path, leaky)


def _with_calmer_days(method: Method, system: System, duty: Duty, paths: list[Run]) -> list[Run]:
    """Wind and extract fans hold the drawn flow back. Without them the pressure is higher."""
    no_wind = evolve(system.site, wind_pressure=0.0)
    days = {
        evolve(no_wind, room_depression=0.0): "Flow with no wind and no extract fans",
        no_wind: "Flow with no wind",
    }
    for site in (site for site in days if site != system.site):
        calm = evolve(system, site=site)
        at = Duty.of(calm, duty.name, duty.load, duty.air_temperature)
        declared = _paths(method, calm, at, Sheet(False, paths[0].sheet.as_published))
        if declared[-1].ledger is None:
            raise NotSettledError(declared[-1].reason)
        for index, path in enumerate(_with_open_appliances(method, calm, at, declared)):
            if path.drawn:
                paths[index] = evolve(paths[index], calmer=(*paths[index].calmer, path.drawn))
            if path.ledger and path.ledger.drawn:
                flow = path.ledger.drawn.flow
                paths[index].sheet.note("m_calm", flow, "kg/s", days[site], "iterated")
    return paths


def _ejectors_air(system: System) -> dict[str, list[Stream]]:
    air_flow = system.fan.air_flow if system.fan else 0.0
    return {system.chimney[0].field: [room_air(air_flow, system.site)]} if air_flow else {}


def _added_air(system: System, leaks: Leaks, lowest: Appliance) -> dict[str, list[Stream]]:
    """What leaks in below the lowest running appliance meets the gas at its inlet."""
    inflows = _ejectors_air(system)
    for one in (one for one in system.appliances if one.field in leaks):
        inlet = inlet_met(one, lowest)
        inflows.setdefault(inlet, []).append(room_air(leaks[one.field], system.site))
    return inflows


def _run_path(
    method: Method,
    system: System,
    duty: Duty,
    inflows: Inflows,
    sheet: Sheet,
    air_flow: float = 0.0,
) -> Run:
    """`air_flow` is that of the other appliances, in a shared air duct."""
    point, options = duty.point, system.options[method.id]
    defaults: tuple[Assumption, ...] = ()
    if method.restate:
        load = vetted_load(method.restate(system, duty.load, options, sheet))
        duty = Duty.of(system, duty.name, load, duty.air_temperature)
        point, defaults = duty.point, tuple(sheet.assumptions)
    if point is None:
        reason = f"the case lacks {' and '.join(duty.load.missing)}"
        needs = tuple(text.split()[0].rstrip(",") for text in duty.load.missing)
        return Run(system=system, point=None, reason=reason, needs=needs, sheet=sheet)
    if inflows or air_flow:
        point = with_inflows(system, evolve(point, air_flow=point.air_flow + air_flow), inflows)
    found = _worked(method, system, point, sheet)
    return evolve(found, defaults=defaults) if defaults else found


def _worked(method: Method, system: System, point: Point, sheet: Sheet) -> Run:
    result: Ledger | Skipped = Skipped("it has no model of gases that join")
    if method.mixes or not point.inflows:
        result = method.calculate(system, point, system.options[method.id], sheet)
        vet_sheet(sheet)
    if not isinstance(result, Skipped):
        result = with_fan(vetted_ledger(result, system, point), system, point, sheet)
    if isinstance(result, Skipped):
        return Run(system=system, point=point, reason=str(result.reason), sheet=sheet)
    return Run(system=system, point=point, ledger=result, sheet=sheet)


def _run_branched(
    method: Method,
    system: System,
    duty: Duty,
    running: Sequence[Running],
    leaks: Leaks,
    sheet: Sheet,
) -> list[Run]:
    """Each connector is worked alone, then the lowest path, which gives the others their flue."""
    flows = {one.field: load.mass_flow or 1.0 for one, load in running}
    upwards = tuple(one for one, _ in running)
    lowest = upwards[0]
    paths = [
        evolve(
            path_of(system, one, {**flows, **leaks}, leaks),
            running=upwards,
            dead_ends=dead_ends(system, upwards) if one is lowest else (),
            shared_supply=_shared_supply(one, running),
        )
        for one in upwards
    ]
    leaked = sum(leaks.values())
    duties = [Duty.of(system, duty.name, load, duty.air_temperature) for _, load in running]
    if duty.point:  # so that methods and paths share their marches
        marches = duty.point.marches
        duties = [d._replace(point=d.point and evolve(d.point, marches=marches)) for d in duties]
    if len(running) == 1:
        air = _added_air(system, leaks, lowest)
        return [_run_path(method, paths[0], duties[0], air, sheet, leaked)]

    streams = []
    for (one, _), path, its_duty in zip(running, paths, duties, strict=True):
        stub = evolve(path, chimney=path.chimney[:1], fan=None)
        alone = _run_path(method, stub, its_duty, {}, Sheet(False, sheet.as_published))
        if alone.ledger is None or alone.point is None:
            return [evolve(alone, system=path, sheet=sheet)]
        ends = alone.ledger.slices_of(one.connector[-1]) if one.connector else []
        T = ends[-1].outlet_temperature if ends else alone.point.gas_temperature
        streams.append(Stream(alone.point.mass_flow, alone.point.load.gas, T))

    runs: list[Run] = []
    for index, ((one, _), path) in enumerate(zip(running, paths, strict=True)):
        inflows = _added_air(system, leaks, lowest)
        for other, ((joining, _), stream) in enumerate(zip(running, streams, strict=True)):
            inflows.setdefault(joining.joins, []).extend([stream] * (other != index))
        if one.joins != lowest.joins:
            below = system.flue[one.place - 1]
            ledger, at = runs[0].ledger, runs[0].point
            assert ledger and at
            load, T = at.load_in(below), ledger.slices_of(below)[-1].outlet_temperature
            inflows[one.joins].append(Stream(load.mass_flow or 0.0, load.gas, T))
        air_flow = leaked + sum(load.air_flow or 0.0 for other, load in running if other is not one)
        own_sheet = Sheet(sheet.recording, sheet.as_published)
        runs.append(_run_path(method, path, duties[index], inflows, own_sheet, air_flow))
        if runs[-1].ledger is None:
            break
    return runs


def _shared_supply(one: Appliance, running: Sequence[Running]) -> float:
    beside = (load for other, load in running if other is not one and other.floor == one.floor)
    return max(map(declared_supply, beside), default=0)


def _standing(path: Run) -> tuple[bool, float]:
    assert path.ledger
    reserve = path.ledger.draught_reserve
    return path.ledger.balance >= 0, inf if reserve is None else reserve

"""Running a method at a point, so that nothing it does can pass for a result."""

from collections.abc import Mapping, Sequence
from math import inf

from attrs import evolve, frozen

from fluecheck.core.drawing_in import at_flow, drawn_flow, own_flow
from fluecheck.core.duties import Duty
from fluecheck.core.fan import with_fan
from fluecheck.core.faults import describe_in_plugin
from fluecheck.core.ledger import Drawn, Ledger, Skipped
from fluecheck.core.mixing import room_air
from fluecheck.core.notes import Assumption
from fluecheck.core.paths import path_of, with_inflows
from fluecheck.core.plugin import Method
from fluecheck.core.resolve.appliances import states
from fluecheck.core.sheet import Sheet
from fluecheck.core.system import Point, Stream, System
from fluecheck.core.thermo.duct import NotSettledError
from fluecheck.core.vetting import vet_sheet, vetted_ledger, vetted_load

Inflows = Mapping[str, Sequence[Stream]]  # by the segment that they enter


@frozen(kw_only=True)
class Run:
    """A method at a point: its ledger, or the reason that there is none.

    With several appliances it is that of the worst path: one that is short of draught first, and
    then the least reserve.
    """

    system: System  # as that path's appliance meets it
    point: Point | None
    ledger: Ledger | None = None
    reason: str = ""
    needs: tuple[str, ...] = ()  # the missing fields, where they are the reason
    broke: bool = False  # the method raised, or handed back nonsense
    sheet: Sheet
    defaults: tuple[Assumption, ...] = ()  # its assumptions that stand in for the case's load
    others: "tuple[Run, ...]" = ()  # the other running appliances' paths
    drawn: "Run | None" = None  # an open appliance, at the flow that is really drawn

    @property
    def paths(self) -> "tuple[Run, ...]":
        return (self, *self.others)


def run(method: Method, system: System, duty: Duty, sheet: Sheet) -> Run:
    if not method.jackets and any(segment.jacket for segment in system.branches + system.flue):
        return Run(
            system=system, point=duty.point, reason="it has no model of an air jacket", sheet=sheet
        )
    if system.branched:
        return _run_branched(method, system, duty, sheet)
    return _run_path(method, system, duty, _ejectors_air(system), sheet)


def _ejectors_air(system: System) -> dict[str, list[Stream]]:
    air_flow = system.fan.air_flow if system.fan else 0.0
    return {system.chimney[0].field: [room_air(air_flow, system.site)]} if air_flow else {}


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
    try:
        if method.restate:
            load = vetted_load(method.restate(system, duty.load, options, sheet))
            duty = Duty.of(system, duty.name, load, duty.air_temperature)
            point, defaults = duty.point, tuple(sheet.assumptions)
        if point is None:
            reason = f"the case lacks {' and '.join(duty.load.missing)}"
            needs = tuple(text.split()[0].rstrip(",") for text in duty.load.missing)
            return Run(system=system, point=None, reason=reason, needs=needs, sheet=sheet)
        if inflows:
            point = with_inflows(system, evolve(point, air_flow=point.air_flow + air_flow), inflows)
        found = _worked(method, system, point, sheet)
        if found.ledger and system.appliances[0].diverter:
            found = _with_drawn_flow(method, found, inflows)
        if found.ledger and sheet.recording:
            found.ledger.record(sheet)
    except NotSettledError as error:
        return Run(system=system, point=point, reason=str(error), sheet=sheet)
    except (Exception, SystemExit) as error:
        reason = f"error in method {method.id}: {describe_in_plugin(error)}"
        return Run(system=system, point=point, reason=reason, broke=True, sheet=Sheet())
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


def _with_drawn_flow(method: Method, declared: Run, inflows: Inflows) -> Run:
    """Any other gas that joins stays as it is declared."""
    system, point, ledger, sheet = declared.system, declared.point, declared.ledger, declared.sheet
    assert point and ledger
    tried: dict[float, Run] = {point.mass_flow: declared}

    def balance(flow: float) -> float:
        load = at_flow(system, point.load, flow)
        at = Duty.of(system, point.name, load, point.air_temperature).point
        assert at
        quiet = Sheet(recording=False, as_published=sheet.as_published)
        one = tried[flow] = _worked(method, system, with_inflows(system, at, inflows), quiet)
        # A method that has no result so far from the declared flow has no draught there.
        return one.ledger.balance if one.ledger else -abs(ledger.losses.total)

    least = own_flow(point.load)
    flow = drawn_flow(balance, point.mass_flow, ledger.balance, least)
    sheet.begin("The open appliance")
    sheet.note("m_drawn", flow, "kg/s", "Flow at which the balance is 0", "iterated")
    sheet.note("m_least", least, "kg/s", "Flow that keeps all gas out of the room", "the case")
    real = tried.get(flow)
    drawn = real if real and real.ledger else None
    return evolve(declared, ledger=evolve(ledger, drawn=Drawn(flow, least)), drawn=drawn)


def _run_branched(method: Method, system: System, duty: Duty, sheet: Sheet) -> Run:
    """Each connector is worked alone, then the lowest path, which gives the others their flue."""
    order = [segment.field for segment in system.flue]
    running = sorted(
        states(system.appliances)[duty.load.state], key=lambda r: order.index(r[0].joins)
    )
    flows = {one.field: load.mass_flow or 1.0 for one, load in running}
    paths = [path_of(system, one, flows) for one, _ in running]
    duties = [Duty.of(system, duty.name, load, duty.air_temperature) for _, load in running]
    if duty.point:  # so that methods and paths share their marches
        marches = duty.point.marches
        duties = [d._replace(point=d.point and evolve(d.point, marches=marches)) for d in duties]
    if len(running) == 1:
        return _run_path(method, paths[0], duties[0], _ejectors_air(system), sheet)

    streams = []
    for (one, _), path, its_duty in zip(running, paths, duties, strict=True):
        stub = evolve(
            path,
            chimney=path.chimney[:1],
            fan=None,
            appliances=(evolve(path.appliances[0], diverter=False),),
        )
        alone = _run_path(method, stub, its_duty, {}, Sheet(False, sheet.as_published))
        if alone.ledger is None or alone.point is None:
            return evolve(alone, system=path, sheet=sheet)
        ends = alone.ledger.slices_of(one.connector[-1]) if one.connector else []
        T = ends[-1].outlet_temperature if ends else alone.point.gas_temperature
        streams.append(Stream(alone.point.mass_flow, alone.point.load.gas, T))

    runs: list[Run] = []
    for index, ((one, _), path) in enumerate(zip(running, paths, strict=True)):
        inflows = _ejectors_air(system)
        for other, ((joining, _), stream) in enumerate(zip(running, streams, strict=True)):
            inflows.setdefault(joining.joins, []).extend([stream] * (other != index))
        if one.joins != running[0].appliance.joins:
            below = system.flue[order.index(one.joins) - 1]
            lowest, at = runs[0].ledger, runs[0].point
            assert lowest and at
            load, T = at.load_in(below), lowest.slices_of(below)[-1].outlet_temperature
            inflows[one.joins].append(Stream(load.mass_flow or 0.0, load.gas, T))
        air_flow = sum(load.air_flow or 0.0 for other, load in running if other is not one)
        own_sheet = Sheet(sheet.recording, sheet.as_published)
        runs.append(_run_path(method, path, duties[index], inflows, own_sheet, air_flow))
        if runs[-1].ledger is None:
            return runs[-1]
    worst = min(runs, key=_standing)
    return evolve(worst, others=tuple(one for one in runs if one is not worst))


def _standing(path: Run) -> tuple[bool, float]:
    assert path.ledger
    reserve = path.ledger.draught_reserve
    return path.ledger.balance >= 0, inf if reserve is None else reserve

"""The shared heat-transfer model along a segment: how the gas cools, and how cold the wall gets."""

from collections.abc import Sequence
from itertools import pairwise
from math import cbrt, ceil, exp, expm1, log
from typing import NamedTuple

from fluecheck.core.constants import celsius
from fluecheck.core.ledger import Temperatures
from fluecheck.core.sheet import Sheet
from fluecheck.core.system import Point, Segment, System
from fluecheck.core.thermo import heat
from fluecheck.core.thermo.duct import Duct, Station

STEPS = 8  # in a straight segment that cools little
MOST_STEPS = 60


class Stride(NamedTuple):
    """One step of the march. `start` is its distance into the segment."""

    start: float
    length: float
    cooling_number: float  # K: the gas's excess over its surroundings falls by exp(-K)
    inlet: Station
    mean: Station
    outlet: Station

    @property
    def wall_temperature(self) -> float:
        return min(self.inlet.wall_temperature, self.outlet.wall_temperature)


def march(
    system: System, point: Point, segment: Segment, temperature: float, sheet: Sheet
) -> list[Stride]:
    """Follow gas that enters at `temperature`, and record the result and the coldest place."""
    duct, key = Duct.of(system, point, segment), (segment.field, temperature)
    if key not in point.marches:
        point.marches[key] = _strides(duct, temperature)
    strides = list(point.marches[key])
    if sheet.recording:
        _record(duct, strides, sheet)
    return strides


def _strides(duct: Duct, temperature: float) -> list[Stride]:
    """Steps are even in the cube root of the distance from the entrance, as the film changes.

    There are more of them in a taper, and where the gas loses most of its heat.
    """
    segment, point, quiet = duct.segment, duct.point, Sheet(recording=False)
    # The film is infinite at the very entrance, so the first station lies a little way in.
    inlet = duct.at(0, temperature, quiet, x=max(duct.start, 1e-3 * segment.length))
    count = _count_steps(duct, temperature)
    first, last = cbrt(duct.start), cbrt(duct.start + segment.length)
    roots = [first + (last - first) * index / count for index in range(count + 1)]

    strides = []
    start = 0.0
    for a, b in pairwise(roots):
        length, excess = b**3 - a**3, inlet.gas_temperature - duct.ambient
        x = ((a * a + a * b + b * b) / 3) ** 1.5  # where the entrance effect has its mean
        guess = duct.ambient + excess * _mean_share(_cooling_number(inlet, length, point))
        mean = duct.at(start + length / 2, guess, quiet, x, near=inlet)
        K = _cooling_number(mean, length, point)
        mean = mean._replace(gas_temperature=duct.ambient + excess * _mean_share(K))
        outlet = duct.at(start + length, duct.ambient + excess * exp(-K), quiet, near=mean)
        strides.append(Stride(start, length, K, inlet, mean, outlet))
        start, inlet = start + length, outlet
    return strides


def shared_temperatures(
    system: System, point: Point, segment: Segment, inlet: float, sheet: Sheet
) -> Temperatures:
    """A segment's temperatures by the shared model, for a method with no cooling law."""
    sheet.borrow("the gas and wall temperatures")
    strides = march(system, point, segment, inlet, sheet)
    wall = min(stride.wall_temperature for stride in strides)
    return Temperatures(inlet, mean_temperature(strides), strides[-1].outlet.gas_temperature, wall)


def mean_temperature(strides: Sequence[Stride]) -> float:
    """Of the gas, by length."""
    return sum(s.mean.gas_temperature * s.length for s in strides) / sum(s.length for s in strides)


def wall_beside(duct: Duct, inlet: float, outlet: float, sheet: Sheet) -> float:
    """The coldest inner wall of a segment, for a method that has gas temperatures of its own."""
    quiet, length = Sheet(recording=False), duct.segment.length
    top = duct.at(length, outlet, quiet)
    foot = duct.at(0, inlet, quiet, x=duct.start or length, near=top)
    wall = min(top.wall_temperature, foot.wall_temperature)
    sheet.borrow("the inner wall temperature, from this method's gas temperature")
    sheet.note("t_wall", celsius(wall), "°C", "Coldest inner wall", "shared heat-transfer model")
    return wall


def _count_steps(duct: Duct, temperature: float) -> int:
    segment = duct.segment
    middle = duct.at(segment.length / 2, temperature, Sheet(recording=False))
    cooling = _cooling_number(middle, segment.length, duct.point)
    taper = abs(log(segment.outlet.width / segment.inlet.width))
    return min(MOST_STEPS, STEPS + ceil(8 * cooling + 40 * taper) - 1)


def _cooling_number(station: Station, length: float, point: Point) -> float:
    return station.conductance * length / (point.mass_flow * station.heat_capacity)


def _mean_share(K: float) -> float:
    """The mean of exp(-K s) for s from 0 to 1."""
    return -expm1(-K) / K


def _record(duct: Duct, strides: Sequence[Stride], sheet: Sheet) -> None:
    heading = sheet.heading
    places = [(s.start + s.length, s.outlet) for s in strides]
    if duct.start:
        places.append((0.0, strides[0].inlet))
    distance, coldest = min(places, key=lambda place: place[1].wall_temperature)
    place = f"heat loss at the coldest wall, {distance:.4g} m along"
    sheet.begin(f"{heading}: {place}", wall=duct.segment.field)
    duct.at(distance, coldest.gas_temperature, sheet, near=coldest)

    sheet.begin(f"{heading}: the whole segment")
    marched = f"march in {len(strides)} steps"
    K = sum(stride.cooling_number for stride in strides)
    sheet.note("K", K, "", "Cooling number: the sum of U ΔL / (m c_p)", marched)
    t_in = celsius(strides[0].inlet.gas_temperature)
    sheet.work(heat.cooled, t_u=celsius(duct.ambient), t_in=t_in, K=K)
    sheet.note("t_m", celsius(mean_temperature(strides)), "°C", "Mean gas temperature", marched)

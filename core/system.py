"""The flue system that methods and checks read: SI, kelvin, and every default filled in."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import attrs
from attrs import frozen

from fluecheck.core.case import LoadTable, SiteTable
from fluecheck.core.catalogue import Fitting, Material
from fluecheck.core.constants import ZERO_CELSIUS
from fluecheck.core.designation import Designation
from fluecheck.core.geometry import Section
from fluecheck.core.notes import Assumption, Notice
from fluecheck.core.sheet import Step
from fluecheck.core.thermo.combustion import Fuel
from fluecheck.core.thermo.gas import Mixture

HEATED_ROOM = ZERO_CELSIUS + 20


@frozen(kw_only=True)
class Site:
    pressure: float
    air_temperature: float  # the warm design day
    cold_air_temperature: float
    room_temperature: float
    wind_speed: float
    wind_pressure: float
    room_depression: float
    humidity: float | None  # relative
    declared: SiteTable  # the case's own keys, for a method with other defaults


@frozen(kw_only=True)
class Layer:
    thickness: float
    conductivity: float | None  # None is a closed air gap
    emissivity: float


@frozen(kw_only=True)
class Wall:
    """Either layers, or a resistance on the inner surface with the outer section at the inlet."""

    layers: tuple[Layer, ...] = ()
    resistance: float = 0.0  # m² K/W
    outer: Section | None = None
    liner_emissivity: float  # of the back of a thin liner, where a gap lies behind it
    emissivity: float
    known: bool = True  # False where the case says nothing of it

    @property
    def has_gap(self) -> bool:
        return any(layer.conductivity is None for layer in self.layers)


@frozen(kw_only=True)
class Segment:
    field: str  # its path in the case, such as "chimney[0]"
    kind: str  # air_duct, connector or chimney
    name: str | None
    length: float
    rise: float
    inlet: Section
    outlet: Section
    material: Material | None
    roughness: float
    roughness_given: bool
    fittings: tuple[Fitting, ...]
    zeta: float  # beside the fittings'
    wall: Wall
    ventilated_gap: bool
    location: str
    location_given: bool
    ambient_temperature: float | None
    wet: bool
    designation: Designation | None

    @property
    def label(self) -> str:
        return f"{self.field} ({self.name})" if self.name else self.field

    @property
    def tapered(self) -> bool:
        return self.inlet.width != self.outlet.width

    def outside_of(self, inner: Section) -> Section:
        """The outer section where the inner one is that."""
        if self.wall.outer is None:
            return inner.grown(sum(layer.thickness for layer in self.wall.layers))
        return self.wall.outer.grown((inner.width - self.inlet.width) / 2)

    def section_at(self, share: float) -> Section:
        """The inner section at that share of its length."""
        if not self.tapered:
            return self.inlet
        return Section(self.inlet.width + share * (self.outlet.width - self.inlet.width))


@frozen(kw_only=True)
class Load:
    """The appliance and its flue gas in one state. None is what the case leaves unknown."""

    state: str  # nominal or low
    field: str  # its table in the case
    gas: Mixture
    saturated_gas: Mixture | None  # what is left of it, where it leaves below its dew point
    mass_flow: float | None  # kg/s, wet
    temperature: float | None
    air_flow: float | None  # kg/s
    air_ratio: float | None
    heat_input: float | None  # W, on the lower heating value
    flue_loss: float | None  # as a share of that
    water_dew_point: float | None
    acid_dew_point: float | None
    required_draught: float | None
    outlet_pressure: float | None
    max_draught: float | None
    air_supply_loss: float  # where no air duct is described
    declared: LoadTable  # the case's own keys, with what a low load inherits
    missing: tuple[str, ...]  # what the case must add before this state can be worked
    steps: tuple[Step, ...]  # the combustion sheet


@frozen(kw_only=True)
class Fan:
    """At the chimney's inlet."""

    pressure: float  # on dry air at sea level and at the rated temperature
    rated_temperature: float


@frozen(kw_only=True)
class System:
    name: str
    site: Site
    fuel: Fuel | None
    burner: str
    burner_given: bool
    loads: tuple[Load, ...]  # nominal first
    air_duct: tuple[Segment, ...]
    connector: tuple[Segment, ...]
    chimney: tuple[Segment, ...]
    outlet_zeta: float
    fan: Fan | None
    options: Mapping[str, Any]  # by method, each an instance of its options class
    tables: Mapping[str, Any]  # those that checks declare, as far as the case gives them
    assumptions: tuple[Assumption, ...]
    warnings: tuple[Notice, ...]

    @property
    def flue(self) -> tuple[Segment, ...]:
        """The gas's whole way, from the appliance to the outlet."""
        return self.connector + self.chimney

    @property
    def height(self) -> float:
        """Of the chimney alone."""
        return sum(segment.rise for segment in self.chimney)

    @property
    def mechanical_draught(self) -> bool:
        """Whether a fan drives the gas through the flue."""
        return bool(self.loads[0].outlet_pressure or (self.fan and self.fan.pressure))

    def after(self, segment: Segment) -> Segment | None:
        """The segment that this one leads into."""
        return next((b for a, b in pairwise(self.flue) if a.field == segment.field), None)

    def run_of(self, segment: Segment) -> tuple[float, float]:
        """How far a segment's inlet lies along its connector or chimney, and that whole length."""
        run = self.chimney if segment.kind == "chimney" else self.connector
        lengths = [one.length for one in run]
        before = next(index for index, one in enumerate(run) if one.field == segment.field)
        return sum(lengths[:before]), sum(lengths)


@frozen(kw_only=True)
class Point:
    """A state of the appliance on a design day. It exists only where flow and temperature do."""

    name: str  # such as "nominal-warm"
    site: Site
    load: Load
    mass_flow: float
    gas_temperature: float  # at the appliance's outlet
    air_flow: float
    air_temperature: float
    air: Mixture
    # The shared heat-transfer model keeps its marches here, since several methods ask for them.
    marches: dict[tuple[str, float], Any] = attrs.field(
        factory=dict, init=False, eq=False, repr=False
    )

    @property
    def cold(self) -> bool:
        """Whether this is the cold design day."""
        return self.name.endswith("-cold")

    @property
    def air_density(self) -> float:
        """Of the outside air, at the site's pressure."""
        return self.air.density(self.air_temperature, self.site.pressure)

    def gas_density(self, temperature: float) -> float:
        """Of the real flue gas, at the site's pressure."""
        return self.load.gas.density(temperature, self.site.pressure)

    def around(self, segment: Segment) -> float:
        """The temperature of a segment's surroundings."""
        if segment.ambient_temperature is not None:
            return segment.ambient_temperature
        return {
            "outside": self.air_temperature,
            "boiler-room": self.site.room_temperature,
            "heated": HEATED_ROOM,
            "unheated": max(self.air_temperature, ZERO_CELSIUS),
        }[segment.location]

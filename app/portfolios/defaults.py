"""What a row keeps of the defaults that all rows share."""

from collections.abc import Mapping
from typing import Any

from fluecheck.core.base.catalogue import Material
from fluecheck.core.base.errors import plain_name
from fluecheck.core.resolve.keys import Document

# A row that gives one way to say a thing replaces the defaults' other ways.
WAYS = (
    ({"flue_gas_flow"}, {"fuel_flow"}, {"heat_input"}, {"heat_output"}),
    ({"air_ratio"}, {"o2"}, {"co2"}),
    ({"required_draught"}, {"outlet_pressure"}),
    ({"altitude"}, {"pressure"}),
    ({"lower_heating_value"}, {"higher_heating_value"}),
    ({"diameter", "top_diameter"}, {"width", "depth"}, {"area"}),
    ({"layers"}, {"wall_resistance"}),
    ({"outer_diameter"}, {"outer_width", "outer_depth"}),
    ({"conductivity"}, {"material"}),
)
OUTDATES = {"location": "ambient_temperature", "height": "length"}
# A segment with another liner is another product, so it takes none of these from the defaults.
OF_THE_PRODUCT = {"material", "designation", "wet", "roughness", "emissivity", "ventilated_gap"}
OF_THE_PRODUCT |= {"layers", "wall_resistance", "outer_diameter", "outer_width", "outer_depth"}

Materials = Mapping[str, Material]


def merged(defaults: Any, given: Any, materials: Materials, key: str = "") -> Any:
    """Segments and layers are matched by their place."""
    if isinstance(defaults, list) and isinstance(given, list) and key != "fittings":
        both = [merged(a, b, materials, key) for a, b in zip(defaults, given, strict=False)]
        return both + given[len(both) :] + defaults[len(both) :]
    if not (isinstance(defaults, Mapping) and isinstance(given, Mapping)):
        return given
    if key in ("analysis", "gas") or (key == "fuel" and _is_another_fuel(defaults, given)):
        return given
    replaced = {other for name, other in OUTDATES.items() if name in given}
    if _is_another_product(defaults, given, materials):
        replaced |= OF_THE_PRODUCT
    for ways in WAYS:
        if any(not way.isdisjoint(given) for way in ways):
            replaced.update(*(way for way in ways if way.isdisjoint(given)))
    kept = {name: value for name, value in defaults.items() if name not in replaced}
    return kept | {name: merged(kept.get(name), x, materials, name) for name, x in given.items()}


def _is_another_fuel(defaults: Document, given: Document) -> bool:
    return "type" in given and plain_name(given["type"]) != plain_name(defaults.get("type", ""))


def _is_another_product(defaults: Document, given: Document, materials: Materials) -> bool:
    """Where the defaults name no liner, their wall is for any that is not masonry."""
    if not (own := _liners(given, materials)):
        return False
    theirs = _liners(defaults, materials)
    return any(one not in theirs and (theirs or one.masonry) for one in own)


def _liners(segment: Document, materials: Materials) -> list[Material]:
    """Its material and its first layer's, as far as they can be an inner surface."""
    tables = [segment, *(segment.get("layers") or [])[:1]]
    names = (
        plain_name(str(table["material"])) for table in tables if table and "material" in table
    )
    return [one for name in names if (one := materials.get(name)) and one.roughness is not None]

"""What is installed, as rows for `fluecheck list` and for the manual."""

from collections.abc import Callable
from typing import Any

from fluecheck.core.plugin.registry import Registry

Row = dict[str, Any]

KINDS: dict[str, Callable[[Any], Row]] = {
    "methods": lambda x: {"title": x.title, "revision": x.revision, "source": x.source},
    "checks": lambda x: {"description": " ".join(x.explanation.split("\n\n")[0].split())},
    "profiles": lambda x: {"title": x.title, "revision": x.revision, "method": x.method},
    "calcs": lambda x: {"title": x.title, "source": x.source},
    "fuels": lambda x: {
        "air_ratio": x.air_ratio,
        "corrosion_class": x.corrosion_class,
        "source": x.source,
    },
    "materials": lambda x: {
        "conductivity_w_m_k": x.conductivity,
        "emissivity": x.emissivity,
        "roughness_m": x.roughness,
        "usual_thickness_m": x.usual_thickness or None,
    },
    "fittings": lambda x: {"zeta": x.zeta, "description": x.description, "source": x.source},
}
HEADINGS = {
    "air_ratio": "usual air ratio",
    "corrosion_class": "corrosion class",
    "conductivity_w_m_k": "conductivity, W/(m K)",
    "roughness_m": "roughness, m",
    "usual_thickness_m": "usual thickness, m",
}


def rows(registry: Registry, kind: str) -> list[Row]:
    return [
        {"id": id} | KINDS[kind](item) | {"origin": registry.origins[kind, id]}
        for id, item in getattr(registry, kind).items()
    ]


def as_text(kind: str, listed: list[Row]) -> tuple[list[str], list[list[str]]]:
    """A header and cells."""
    header = [HEADINGS.get(key, key) for key in listed[0]][1:] if listed else []
    cells = [["" if value is None else str(value) for value in row.values()] for row in listed]
    return [kind, *header], cells

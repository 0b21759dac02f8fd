"""An example plugin: a method with an option, a check with a table, a profile and a material."""

from pathlib import Path

from fluecheck.core import Catalogue, Check, Material, Method, Profile, hookimpl, read_profile
from fluecheck_example import sooty, window

GLASS = Material(
    id="glass",
    conductivity=1.0,  # W/(m K)
    roughness=0.001,  # m
    usual_thickness=0.005,  # m; the example's choice
    source="EN 12524, soda lime glass, as in the ht library",
    roughness_source="EN 13384-1, as restated by FireCalc",
)


@hookimpl
def fluecheck_methods() -> list[Method]:
    return [sooty.METHOD]


@hookimpl
def fluecheck_checks() -> list[Check]:
    return [window.CHECK]


@hookimpl
def fluecheck_profiles() -> list[Profile]:
    return [read_profile(Path(__file__).parent / "before-sweeping.toml")]


@hookimpl
def fluecheck_catalogues() -> list[Catalogue]:
    return [Catalogue(materials=(GLASS,))]

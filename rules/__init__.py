"""The built-in checks, and the profiles that hold their limits."""

from pathlib import Path

from fluecheck.core import Check, Profile, hookimpl, read_profile
from fluecheck.rules import designation, draught, en13384, pressure, velocity, walls

PROFILES = ("general", "lecture", "cedron", "romanian", "en13384")


@hookimpl
def fluecheck_checks() -> list[Check]:
    general = [*draught.CHECKS, *walls.CHECKS, pressure.CHECK, designation.CHECK, velocity.CHECK]
    return [*general, *en13384.CHECKS]


@hookimpl
def fluecheck_profiles() -> list[Profile]:
    return [read_profile(Path(__file__).parent / "profiles" / f"{id}.toml") for id in PROFILES]

"""The built-in checks, and the profiles that hold their limits."""

from pathlib import Path

from fluecheck.core import Check, Profile, hookimpl, read_profile
from fluecheck.rules import designation, draught, pressure, velocity, walls

PROFILES = Path(__file__).parent / "profiles"


@hookimpl
def fluecheck_checks() -> list[Check]:
    return [*draught.CHECKS, *walls.CHECKS, pressure.CHECK, designation.CHECK, velocity.CHECK]


@hookimpl
def fluecheck_profiles() -> list[Profile]:
    general = read_profile(PROFILES / "general.toml")
    texts = ("lecture", "cedron", "romanian")
    return [general, *(read_profile(PROFILES / f"{text}.toml", base=general) for text in texts)]

"""The pluggy host. It loads and calls plugins one by one, so that a bad one takes down no other."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

import pluggy
from attrs import Factory, define

from fluecheck.core.catalogue import Catalogue, Fitting, FuelType, Material
from fluecheck.core.notes import Notice
from fluecheck.core.plugin import Check, Hooks, Method
from fluecheck.core.profile import Profile

GROUP = "fluecheck"
_RETURNS: dict[str, type] = {
    "fluecheck_methods": Method,
    "fluecheck_checks": Check,
    "fluecheck_profiles": Profile,
    "fluecheck_catalogues": Catalogue,
}
_SHELVES = {
    Method: "methods",
    Check: "checks",
    Profile: "profiles",
    FuelType: "fuels",
    Material: "materials",
    Fitting: "fittings",
}


@define
class Registry:
    """All that is installed, by id. `failures` names each plugin that could not be loaded."""

    methods: dict[str, Method] = Factory(dict)
    checks: dict[str, Check] = Factory(dict)
    profiles: dict[str, Profile] = Factory(dict)
    fuels: dict[str, FuelType] = Factory(dict)
    materials: dict[str, Material] = Factory(dict)
    fittings: dict[str, Fitting] = Factory(dict)
    failures: list[Notice] = Factory(list)


def build_registry(plugins: Iterable[tuple[str, Callable[[], object]]]) -> Registry:
    """From each plugin's name and the function that imports it. A plugin loads whole or not."""
    manager = pluggy.PluginManager(GROUP)
    manager.add_hookspecs(Hooks)
    registry = Registry()
    for name, load in plugins:
        try:
            plugin = load()
            manager.register(plugin)
            _shelve(registry, list(_descriptions(manager, plugin)))
        except (Exception, SystemExit) as error:
            message = f"plugin {name} was not loaded: {describe(error)}"
            registry.failures.append(Notice("plugin-failed", "", message))
    return registry


def entry_points() -> list[tuple[str, Callable[[], object]]]:
    """The installed plugins. The product's own come first, so that none can take their ids."""
    found = sorted(_declared(), key=lambda entry: (not entry[1].startswith("fluecheck."), entry[0]))
    return [(target, partial(resolve_name, target)) for _, target in found]


def _declared() -> Iterator[tuple[str, str]]:
    """Each name and target in the packages' entry_points.txt. Of two copies, the first counts.

    importlib.metadata does the same, but importing it takes a tenth of a whole audit.
    """
    packages: dict[str, Path] = {}
    for folder in map(Path, sys.path):
        with suppress(OSError):
            for info in folder.glob("*-info"):
                packages.setdefault(info.stem.partition("-")[0].lower(), info)
    for info in packages.values():
        with suppress(OSError):
            text = (info / "entry_points.txt").read_text("utf-8", errors="replace")
            section = text.partition(f"[{GROUP}]")[2].partition("\n[")[0]
            yield from re.findall(r"^[ \t]*([^#=\n]+?) *= *([\w.:]+)", section, re.MULTILINE)


@cache
def installed() -> Registry:
    return build_registry(entry_points())


def describe(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}"


def _descriptions(manager: pluggy.PluginManager, plugin: object) -> Iterator[Any]:
    for hook in manager.get_hookcallers(plugin) or ():
        if hook.name not in _RETURNS:
            raise LookupError(f"{hook.name} is no hook; they are {', '.join(_RETURNS)}")
        own = next(one for one in hook.get_hookimpls() if one.plugin is plugin)
        items: Any = own.function()
        for item in items:
            if not isinstance(item, _RETURNS[hook.name]):
                raise TypeError(f"{hook.name} must return a list of {_RETURNS[hook.name].__name__}")
            if isinstance(item, Catalogue):
                yield from (*item.fuels, *item.materials, *item.fittings)
            else:
                yield item


def _shelve(registry: Registry, items: list[Any]) -> None:
    new: dict[tuple[str, str], Any] = {}
    for item in items:
        shelf = next(name for kind, name in _SHELVES.items() if isinstance(item, kind))
        if item.id in getattr(registry, shelf) or (shelf, item.id) in new:
            raise ValueError(f'the id "{item.id}" is taken among the {shelf}')
        new[shelf, item.id] = item
    for (shelf, id), item in new.items():
        getattr(registry, shelf)[id] = item

"""Finding plugins: in installed packages, and in the files that the user names."""

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from pkgutil import resolve_name
from types import ModuleType
from typing import NamedTuple

from fluecheck.core.base.errors import RefusalError, about, file_label, printable
from fluecheck.core.schema.document import LARGEST_FILE, read_bytes

GROUP = "fluecheck"
BUILT_IN = "built in"


class Found(NamedTuple):
    """A plugin that is not imported yet. `origin` is what lists and reports say of its items."""

    name: str
    load: Callable[[], object]
    origin: str = "Python"


def entry_points() -> list[Found]:
    """The installed plugins. The product's own come first, so that none can take their ids."""
    found = sorted(_declared(), key=lambda entry: (entry[0] != BUILT_IN, entry[1]))
    return [Found(target, partial(resolve_name, target), origin) for origin, _, target in found]


def _declared() -> Iterator[tuple[str, str, str]]:
    """Each origin, name and target in the packages' entry_points.txt. The first copy counts.

    importlib.metadata does the same, but importing it takes a tenth of a whole audit.
    """
    packages: dict[str, Path] = {}
    for folder in map(Path, sys.path):
        with suppress(OSError):
            for info in folder.glob("*-info"):
                packages.setdefault(info.stem.partition("-")[0].lower(), info)
    for package, info in packages.items():
        version = info.stem.partition("-")[2]
        origin = f"package {package.replace('_', '-')} {version}".strip()
        with suppress(OSError):
            text = (info / "entry_points.txt").read_text("utf-8", errors="replace")
            section = text.partition(f"[{GROUP}]")[2].partition("\n[")[0]
            for name, target in re.findall(r"^[ \t]*([^#=\n]+?) *= *([\w.:]+)", section, re.M):
                yield BUILT_IN if package == GROUP else origin, name, target


def plugin_file(path: Path) -> Found:
    """A file has no version, so its origin holds the start of its hash."""
    import hashlib

    with about(file_label(path)):
        if path.suffix.lower() != ".py":
            raise RefusalError("is no Python file", "Give a plugin whose name ends in .py")
        code = read_bytes(path, LARGEST_FILE)
    name, digest = printable(path.name), hashlib.sha256(code).hexdigest()[:12]

    def load() -> ModuleType:
        module = ModuleType(f"fluecheck_plugin_{digest}")
        module.__file__ = str(path)
        sys.modules[module.__name__] = module  # attrs and pickle look a class's module up there
        exec(compile(code, path, "exec"), vars(module))
        return module

    return Found(name, load, f"file {name}, SHA-256 {digest}")

"""Do the tests bite? python tools/mutate.py [FILE ...]

It needs cosmic-ray, whose operators make the mutants, and a system that can fork.
Each mutant is loaded in the place of its module in a forked child, which runs the tests until one
fails. No file is changed. Without a FILE, it tries a seeded sample of all mutants. Survivors are
printed, to be read one by one.
"""

import importlib.machinery
import multiprocessing
import os
import random
import re
import signal
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import pytest
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator

ROOT = Path(__file__).resolve().parent.parent
METHODS = ("test_texts", "test_printed", "test_tables", "test_paths", "test_sheet", "test_march")
VERDICTS = ("test_limits", "test_checks", "test_ratings", "test_paths", "test_plugins")
PLANTS = ("test_junctions", "test_shared_flues", "test_installations", "test_fan")
EN13384 = ("test_en13384", "test_en13384_checks")
AROUND = ("test_around", "test_validate", "test_calc")
NETWORK = ("adapter", "elements", "network", "runs", "scenarios", "solver")
TESTS = {  # by target: the tests that may kill its mutants, likeliest first
    "plugins/lecture/*.py": (*METHODS, "test_size", *PLANTS),
    "plugins/cedron/*.py": (*METHODS, "test_size", *PLANTS),
    "plugins/romanian/*.py": (*METHODS, "test_size", *PLANTS),
    "plugins/physics/*.py": (*METHODS[::-1], "test_compare", *PLANTS),
    "plugins/ashrae/*.py": ("test_ashrae", "test_sheet", *PLANTS),
    "plugins/en13384/*.py": (*EN13384, "test_validate", "test_sheet", *PLANTS),
    "rules/*.py": (*VERDICTS, "test_around", *EN13384, *PLANTS),
    "rules/*/*.py": (*AROUND, "test_sheet"),
    "core/engine/judge.py": (*VERDICTS, "test_around", *PLANTS),
    "core/model/profile.py": (*VERDICTS, "test_profiles"),
    "core/flue/pressure.py": (*VERDICTS, *PLANTS),
    **{f"core/engine/{name}.py": (*PLANTS, *VERDICTS) for name in NETWORK},
    "core/model/ledger.py": (*METHODS[::-1], *VERDICTS, *EN13384, *PLANTS),
}
SAMPLE, SEED = 150, 4  # take another seed once tests have been written against the survivors
# One plausible slip for each construct. Most of the other operators only make code that crashes.
BINARY = ("Add_Sub", "Sub_Add", "Mul_Div", "Div_Mul", "Pow_Mul")
COMPARISON = (
    "Lt_GtE",
    "LtE_Gt",
    "Gt_LtE",
    "GtE_Lt",
    "Eq_NotEq",
    "NotEq_Eq",
    "Is_IsNot",
    "IsNot_Is",
)
OPERATORS = (
    *(f"ReplaceBinaryOperator_{name}" for name in BINARY),
    *(f"ReplaceComparisonOperator_{name}" for name in COMPARISON),
    *("ReplaceUnaryOperator_Delete_USub", "ReplaceUnaryOperator_Delete_Not", "AddNot"),
    *("ReplaceTrueWithFalse", "ReplaceFalseWithTrue", "ReplaceAndWithOr", "ReplaceOrWithAnd"),
    *("ReplaceContinueWithBreak", "ZeroIterationForLoop", "NumberReplacer"),
)
NOT_LOGIC = re.compile(r"^@frozen|revision=")
LONGEST = 400  # seconds; a mutant that hangs is dead


class Mutant(NamedTuple):
    path: Path
    tests: tuple[str, ...]
    code: str
    line: int


def mutants(path: Path, tests: tuple[str, ...]) -> Iterator[Mutant]:
    source = path.read_text(encoding="utf-8")
    seen = set()
    for name in OPERATORS:
        operator = get_operator(f"core/{name}")()
        # NumberReplacer adds 1 and then takes 1 off. The first serves.
        for occurrence in range(0, 10_000, 2 if name == "NumberReplacer" else 1):
            code = mutate_code(source, operator, occurrence)
            if code is None:
                break
            pairs = zip(source.split("\n"), code.split("\n"), strict=False)
            line, old = next((i, a) for i, (a, b) in enumerate(pairs, 1) if a != b)
            if code not in seen and not NOT_LOGIC.search(old):
                seen.add(code)
                yield Mutant(path, tests, code, line)


def survives(mutant: Mutant) -> bool:
    child = os.fork()
    if child:
        return os.waitpid(child, 0)[1] == 0
    signal.alarm(LONGEST)
    loader, plain = (
        importlib.machinery.SourceFileLoader,
        importlib.machinery.SourceFileLoader.get_code,
    )

    def get_code(self: Any, name: str) -> Any:
        if Path(self.path).resolve() == mutant.path:
            return compile(mutant.code, self.path, "exec")
        return plain(self, name)

    loader.get_code = get_code
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    files = [f"tests/{name}.py" for name in mutant.tests]
    plainly = [
        "-o",
        "addopts=",
        "--import-mode=importlib",
        "--assert=plain",
        "--tb=no",
        "-p",
        "no:cacheprovider",
    ]
    os._exit(pytest.main(["-x", "-q", *plainly, *files]))


def main(only: list[str]) -> None:
    os.chdir(ROOT)
    for library in (
        "attrs",
        "fluids",
        "ht",
        "CoolProp.CoolProp",
        "scipy.integrate",
        "hypothesis",
        "jinja2",
    ):
        importlib.import_module(library)  # once, before the forks
    targets = {
        path: tests for pattern, tests in TESTS.items() for path in sorted(ROOT.glob(pattern))
    }
    chosen = {Path(name).resolve() for name in only} or set(targets)
    every = tuple({name: None for path in chosen for name in targets[path]})
    if not survives(Mutant(ROOT, every, "", 0)):
        sys.exit("The tests fail with no mutant.")
    todo = [
        one for path, tests in targets.items() if path in chosen for one in mutants(path, tests)
    ]
    print(f"{len(todo)} mutants", flush=True)
    todo = todo if only else random.Random(SEED).sample(todo, SAMPLE)
    made, alive = Counter(), Counter()
    with multiprocessing.get_context("fork").Pool() as pool:
        for mutant, survived in zip(todo, pool.imap(survives, todo), strict=True):
            name = mutant.path.relative_to(ROOT)
            made[name.parts[0]] += 1
            if survived:
                alive[name.parts[0]] += 1
                print(
                    f"{name}:{mutant.line}: {mutant.code.splitlines()[mutant.line - 1].strip()}",
                    flush=True,
                )
    for folder, count in made.items():
        print(f"{folder}: {count - alive[folder]} of {count} died")


if __name__ == "__main__":
    main(sys.argv[1:])

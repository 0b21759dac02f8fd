"""How well the solver and the search do: python tools/network.py [convergence] [search]"""

import sys
from concurrent.futures import ProcessPoolExecutor
from typing import Any

from attrs import evolve

import fluecheck
from fluecheck.core.engine import scenarios
from fluecheck.core.engine.auditing import terms_of
from fluecheck.core.model.scenario import count_combinations
from fluecheck.core.plugin.registry import installed
from fluecheck.core.resolve.whole import resolve
from fluecheck.testing.flues import seeded_flues

Case = dict[str, Any]


def converges(case: Case) -> bool:
    """In every scenario that an audit calculates."""
    found = terms_of(fluecheck.load(case), installed()).brief().audit(case)
    return all(run.ledger for run in found.results[found.governing_method])


def searched_and_whole(case: Case) -> tuple[str, str]:
    """The verdict by the search, and that of all combinations."""
    terms = terms_of(fluecheck.load(case), installed()).brief()
    searched = terms.audit(case)
    if searched.verdict == "fail":  # more combinations cannot change that
        return "fail", "fail"
    every = tuple(scenarios.all_combinations(searched.system))
    return searched.verdict, evolve(terms, only=every).audit(case).verdict


def convergence(pool: ProcessPoolExecutor) -> None:
    found = list(pool.map(converges, seeded_flues(1000, installation="shared-open")))
    print(f"The governing method converges on {sum(found)} of {len(found)}")
    print("Not on", [index for index, one in enumerate(found) if not one])


def search(pool: ProcessPoolExecutor) -> None:
    kinds = ("shared", "cascade", "shared-open")
    cases = [case for kind in kinds for case in seeded_flues(500, installation=kind)]
    counts = [count_combinations(resolve(fluecheck.load(case), installed())) for case in cases]
    many = [case for case, n in zip(cases, counts, strict=True) if n > scenarios.EVERY_UP_TO]
    found = list(pool.map(searched_and_whole, many))
    same, passing = sum(a == b for a, b in found), sum(a != "fail" for a, _ in found)
    print(f"The search gives the verdict of all on {same} of {len(found)}; {passing} do not fail")


if __name__ == "__main__":
    with ProcessPoolExecutor() as workers:
        for part in (convergence, search):
            if part.__name__ in sys.argv or len(sys.argv) == 1:
                part(workers)

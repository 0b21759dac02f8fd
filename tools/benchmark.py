"""A cold audit against the bare import of its libraries: python tools/benchmark.py

Run it where fluecheck and cattrs are installed. The commands run in turn, so that each ratio
holds when the machine's speed drifts.
"""

import platform
import statistics
import subprocess
import sys
import time
from pathlib import Path

RUNS = 31
CASE = Path(__file__).resolve().parent.parent / "examples" / "gas-boiler-house.toml"
AUDIT = [sys.executable, "-m", "fluecheck", "audit", str(CASE)]
BASELINES = (
    "attrs, pluggy, cattrs, click, rich",
    "attrs, pluggy, cattrs, click, rich.table, rich.console",
)


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def main() -> None:
    print(f"Python {platform.python_version()} on {platform.machine()}, median of {RUNS} pairs")
    seconds(AUDIT)
    for modules in BASELINES:
        baseline = [sys.executable, "-c", f"import {modules}"]
        ratios = [seconds(AUDIT) / seconds(baseline) for _ in range(RUNS)]
        print(f"cold audit / import {modules}: {statistics.median(ratios):.2f}")


if __name__ == "__main__":
    main()

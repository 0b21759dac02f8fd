"""A cold audit, and a cold PDF, against their libraries alone: python tools/benchmark.py

Run it where fluecheck and cattrs are installed. The commands run in turn, so that each ratio
holds when the machine's speed drifts.
"""

import platform
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
AUDIT = [sys.executable, "-m", "fluecheck", "audit"]
IMPORTS = (
    "attrs, pluggy, cattrs, click, rich",
    "attrs, pluggy, cattrs, click, rich.table, rich.console",
)
EMPTY_PAGE = "import weasyprint; weasyprint.HTML(string='').write_pdf()"


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True, check=False)
    if done.returncode and not done.stdout:  # a chimney that fails exits with 1 too
        sys.exit(done.stderr.decode())
    return time.perf_counter() - start


def ratio(command: list[str], script: str, pairs: int) -> str:
    seconds(command)
    ratios = [seconds(command) / seconds([sys.executable, "-c", script]) for _ in range(pairs)]
    return f"{statistics.median(ratios):.2f}, the median of {pairs} pairs"


def main() -> None:
    print(f"Python {platform.python_version()} on {platform.machine()}")
    audit = [*AUDIT, str(EXAMPLES / "gas-boiler-house.toml")]
    for modules in IMPORTS:
        print(f"cold audit / import {modules}: {ratio(audit, f'import {modules}', 31)}")
    with tempfile.TemporaryDirectory() as folder:
        for case in sorted(EXAMPLES.glob("*.toml")):
            report = [*AUDIT, str(case), "--report", f"{folder}/report.pdf"]
            print(f"PDF of {case.name} / an empty page: {ratio(report, EMPTY_PAGE, 7)}")


if __name__ == "__main__":
    main()

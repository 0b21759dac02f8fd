"""The `fluecheck` program, and `python -m fluecheck`."""

import gc
import sys
from typing import NoReturn


def main() -> NoReturn:
    # Imports and sheets make many objects and no garbage, and searching them costs up to a fifth.
    gc.disable()
    from fluecheck.cli import run

    gc.freeze()
    gc.set_threshold(100_000)
    gc.enable()
    status = run(sys.argv[1:])
    gc.freeze()
    sys.exit(status)


if __name__ == "__main__":
    main()

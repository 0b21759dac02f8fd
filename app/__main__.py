"""The `fluecheck` program, and `python -m fluecheck`."""

import gc
import sys
from typing import NoReturn


def main() -> NoReturn:
    # Imports make many objects and no garbage, and searching them costs a tenth of an audit.
    gc.disable()
    from fluecheck.cli import run

    gc.freeze()
    gc.enable()
    status = run(sys.argv[1:])
    gc.freeze()
    sys.exit(status)


if __name__ == "__main__":
    main()

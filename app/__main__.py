"""`python -m fluecheck`."""

from fluecheck.cli import main

if __name__ == "__main__":
    main()

"""`python -m silcalc` is the command `silcalc`."""

from silcalc.cli import main

if __name__ == "__main__":
    main()

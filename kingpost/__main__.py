"""Lets `python -m kingpost` stand in for the command."""

from kingpost.cli import main

if __name__ == "__main__":
    main()

"""`python -m preheat`, for where the `preheat` command is not on the PATH."""

from preheat.cli import main

if __name__ == "__main__":
    main()

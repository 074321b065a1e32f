"""``python -m asc_exact`` is ``asc-exact``."""

from asc_exact.cli.main import main

if __name__ == "__main__":
    main()

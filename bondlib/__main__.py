"""``python -m bondlib`` is the ``bondlib`` command."""

from bondlib.cli import main

if __name__ == "__main__":
    raise SystemExit(main())

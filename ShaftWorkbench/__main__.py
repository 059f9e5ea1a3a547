"""`shaftwb` and `python -m ShaftWorkbench`. Python 3.6 can run this, to say that it is too old."""

import sys

from ShaftWorkbench.requirements import missing_packages, python_is_too_old, remedy


def main() -> int:
    # Only a report needs matplotlib, and says so itself.
    if python_is_too_old() or set(missing_packages()) - {"matplotlib"}:
        print(f"error: {remedy()}", file=sys.stderr)
        return 2  # A traceback would exit with 1, which means that the shaft fails.
    from ShaftWorkbench import cli

    return cli.main()


if __name__ == "__main__":
    sys.exit(main())

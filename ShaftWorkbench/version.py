"""The release. package.xml and pyproject.toml repeat it."""

__version__ = "0.1.0"

"""The command line."""

from gammalife.cli.commands import main

__all__ = ["main"]

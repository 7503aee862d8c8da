"""The `lexdb` command. Each subcommand is a module here with `add_arguments(parser)` and `run(args)`."""

from lexdb.cli.frame import main

__all__ = ["main"]

"""The options that every command which reads a point file shares."""

import functools
from collections.abc import Callable
from typing import Any

import click

from asc_exact.io.points import PointTable, read_points

Reader = Callable[[str], PointTable]

_OPTIONS: dict[str, tuple[str, dict[str, Any]]] = {
    "columns": ("--columns", {"metavar": "LIST", "help": "Columns to read: 2-4, 1,3,5- or x,y,z."}),
    "transpose": ("--transpose", {"is_flag": True, "help": "Each column is a point."}),
}


def reader_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Add the reader's options to a command, which gets them bound in one argument, ``read``."""

    @functools.wraps(command)
    def with_reader(*args: Any, **kwargs: Any) -> Any:
        options = {name: kwargs.pop(f"reader_{name}") for name in _OPTIONS}
        return command(*args, read=functools.partial(read_points, **options), **kwargs)

    for name, (flag, settings) in reversed(_OPTIONS.items()):
        click.option(flag, f"reader_{name}", **settings)(with_reader)
    return with_reader

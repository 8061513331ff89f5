"""Arguments as the entries of a request."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping, Sequence
from typing import Literal

from ._child import Entries
from ._errors import OptionError

Path = str | os.PathLike[str]
Paths = Path | Sequence[Path]
Mode = Literal["small", "fast"]
Resolution = float | Mapping[str, float]


def absolute(path: Path) -> str:
    """Returns a path that does not depend on the working folder, which the child does not share."""
    name = os.fsdecode(path)
    if "\0" in name:
        raise TypeError("a path is needed, and not the content of a file")
    return os.path.join(os.getcwd(), os.path.expanduser(name))


def source(paths: Paths, format: str | None, options: Mapping[str, object]) -> tuple[str, Entries]:
    """Returns the name for messages of some files, and how to open them."""
    if hasattr(paths, "read") and not isinstance(paths, os.PathLike):
        raise TypeError("a path is needed, and not an open file")
    several = [paths] if isinstance(paths, str | bytes | os.PathLike) else list(paths)
    if not several:
        raise OptionError("there is no path to read")
    entries: Entries = [("path", absolute(path)) for path in several]
    return os.fsdecode(several[0]), entries + given("from", format) + settings("read", options)


def given(key: str, value: object) -> Entries:
    return [] if value is None else [(key, value)]


def settings(side: str, options: Mapping[str, object]) -> Entries:
    entries: Entries = []
    for name, value in options.items():
        entries += [(f"{side}:{name}", item) for item in _flattened(value) if item is not None]
    return entries


def _flattened(value: object) -> list[object]:
    if isinstance(value, Mapping):
        return [item for pair in value.items() for item in pair]
    return list(value) if isinstance(value, list | tuple) else [value]


def selection(columns: Sequence[str] | None, where: str | None, rows: slice | None) -> Entries:
    names = [columns] if isinstance(columns, str) else columns
    if names is not None and len(names) == 0:
        raise OptionError("columns= names no column")
    entries: Entries = [("column", name) for name in ([] if names is None else names)]
    if not isinstance(where, str | None):
        raise TypeError("where= takes a condition in SQL as a str, such as 'delay > 60'")
    entries += given("where", where)
    if rows is None:
        return entries
    usage = "rows= takes a slice such as slice(10, 20), or slice(-5, None)"
    if not isinstance(rows, slice | range):
        raise TypeError(usage)
    start, stop = rows.start or 0, sys.maxsize if rows.stop is None else rows.stop
    if rows.step not in (None, 1) or stop < 0 or (start < 0 and rows.stop is not None):
        raise OptionError(usage)
    if start < 0:
        return [*entries, ("last-rows", -start)]
    return [*entries, ("from-row", start), ("to-row", max(start, stop))]


def writing(mode: Mode, resolution: Resolution | None, options: Mapping[str, object]) -> Entries:
    if mode not in ("small", "fast"):
        raise OptionError(f"mode= is 'small' or 'fast', not {mode!r}")
    entries: Entries = [("mode", mode), *settings("write", options)]
    if isinstance(resolution, Mapping):
        return entries + [("resolutions", item) for item in _flattened(resolution)]
    return entries + given("resolution", resolution)

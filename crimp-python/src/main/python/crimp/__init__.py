"""Compression for arrays, tables, point clouds and robot recordings.

The work is done by one child process, which starts with the first call and needs no Java on the
machine. Any thread may call, and calls take turns.
"""

from ._arrays import compress, decompress
from ._errors import CrimpError, CrimpWarning, OptionError
from ._points import Frame, Topic, frames, read_points, topics, write_points
from ._tables import Scan, read_table, scan, write_table

__all__ = [
    "CrimpError",
    "CrimpWarning",
    "Frame",
    "OptionError",
    "Scan",
    "Topic",
    "compress",
    "decompress",
    "frames",
    "read_points",
    "read_table",
    "scan",
    "topics",
    "write_points",
    "write_table",
]

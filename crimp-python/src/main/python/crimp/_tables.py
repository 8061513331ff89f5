"""Tables, which travel as Arrow IPC."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from typing import IO, TYPE_CHECKING, Any, Literal

from . import _child, _requests
from ._errors import CrimpWarning, OptionError

if TYPE_CHECKING:
    import pyarrow as pa

_BATCH_ROWS = 1 << 18
_AS_STREAM: _child.Entries = [("to", "arrow"), ("write:stream", True)]


def read_table(
    path: _requests.Paths,
    columns: Sequence[str] | None = None,
    where: str | None = None,
    *,
    rows: slice | None = None,
    into: Literal["pyarrow", "pandas", "polars"] = "pyarrow",
    format: str | None = None,
    **options: object,
) -> Any:
    """Returns the table of any file that Crimp reads, or of a folder or a list of them.

    `where` is a condition in SQL, such as "delay > 60". `options` say how to read the file, and
    have the names of the command's flags: `topic="/imu"`, `separator=";"`, `skip_rows=2`.
    """
    if into not in ("pyarrow", "pandas", "polars"):
        raise OptionError(f"into= is 'pyarrow', 'pandas' or 'polars', not {into!r}")
    _child.start()
    import pyarrow as pa

    name, entries = _requests.source(path, format, options)
    whole = _frame_schema(name, entries) if into == "pandas" and columns is not None else None
    if whole is not None and columns is not None:
        columns = [columns] if isinstance(columns, str) else list(columns)
        index = [level for level in whole.pandas_metadata["index_columns"] if level in whole.names]
        columns += [level for level in index if level not in columns]
    entries += [("call", "convert"), *_AS_STREAM, *_requests.selection(columns, where, rows)]
    reply = _child.call(name, entries, expected=None if whole is None else "metadata: 'pandas'")
    table = pa.ipc.open_stream(pa.py_buffer(reply.data)).read_all()
    if whole is not None:
        table = table.replace_schema_metadata(whole.metadata)
    if into == "polars":
        import polars

        return polars.from_arrow(table)
    return table.to_pandas() if into == "pandas" else table


def _frame_schema(name: str, source: _child.Entries) -> pa.Schema | None:
    """Returns the whole schema of a file that pandas made: it has the index and the dtypes."""
    paths = [str(value) for key, value in source if key == "path"]
    if len(paths) > 1 or not os.path.isfile(paths[0]):
        return None
    if _child.call(name, [("call", "origin"), *source]).text("origin") not in ("arrow", "parquet"):
        return None
    schema = Scan(name, [*source, ("call", "download"), *_AS_STREAM]).schema
    return schema if schema.pandas_metadata else None


def write_table(
    table: object,
    path: _requests.Path,
    mode: _requests.Mode = "small",
    *,
    resolution: _requests.Resolution | None = None,
    format: str | None = None,
    **options: object,
) -> None:
    """Writes a table of pyarrow, pandas or Polars, a dict of columns, or any Arrow stream.

    The file is of the kind that its extension names, and otherwise .crimp. It takes the place of
    an existing one only once it is whole. `resolution` maps columns to the steps that they may be
    rounded to.
    """
    _child.start()
    import pyarrow as pa

    pandas = sys.modules.get("pandas")
    if pandas is not None and isinstance(table, pandas.DataFrame):
        table = _from_pandas(table)
    elif pandas is not None and isinstance(table, pandas.Series):
        table = _from_pandas(table.to_frame())
    elif isinstance(table, dict):
        table = pa.table(table)
    elif not hasattr(table, "__arrow_c_stream__"):
        raise TypeError(f"a {type(table).__name__} is no table")

    batches = pa.RecordBatchReader.from_stream(table)
    for field in batches.schema:
        _require_readable(field.name, field.type)

    def upload(file: IO[bytes]) -> None:
        with pa.ipc.new_stream(file, batches.schema) as writer:
            for batch in batches:
                for start in range(0, batch.num_rows, _BATCH_ROWS):
                    writer.write_batch(batch.slice(start, _BATCH_ROWS))

    entries: _child.Entries = [("call", "convert"), ("output", _requests.absolute(path))]
    entries += _requests.given("to", format) + _requests.writing(mode, resolution, options)
    _child.call("the table", entries, upload)


def _from_pandas(frame: Any) -> pa.Table:
    """Gives up categories of intervals and periods, as `pandas.cut` makes, for their values."""
    import pyarrow as pa

    pd = sys.modules["pandas"]

    def plain(values: Any) -> Any:
        categories = getattr(values.dtype, "categories", None)
        if not isinstance(categories, pd.IntervalIndex | pd.PeriodIndex):
            return values
        message = f"the table: {values.name!r} keeps its values, but not its categories"
        warnings.warn(message, CrimpWarning, stacklevel=4)
        return pd.Index(
            categories.array.take(values.array.codes, allow_fill=True), name=values.name
        )

    frame = frame.copy(deep=False)
    for i, (_, column) in enumerate(frame.items()):
        if (values := plain(column)) is not column:
            frame.isetitem(i, values.array)
    if isinstance(frame.index, pd.MultiIndex):
        frame.index = frame.index.set_levels([plain(level) for level in frame.index.levels])
    else:
        frame.index = plain(frame.index)
    return pa.Table.from_pandas(frame)


def _require_readable(name: str, kind: pa.DataType) -> None:
    """Refuses a dictionary of an extension type, which pyarrow writes and cannot read back."""
    import pyarrow as pa

    if pa.types.is_dictionary(kind):
        if isinstance(kind.value_type, pa.BaseExtensionType):
            raise OptionError(f"column {name!r} is a dictionary of {kind.value_type}; decode it")
        kind = kind.value_type
    for i in range(kind.num_fields):
        _require_readable(name, kind.field(i).type)


def scan(
    path: _requests.Paths,
    columns: Sequence[str] | None = None,
    where: str | None = None,
    *,
    rows: slice | None = None,
    format: str | None = None,
    **options: object,
) -> Scan:
    """Does what `read_table` does, but decodes each batch only when it is asked for."""
    name, entries = _requests.source(path, format, options)
    entries += [("call", "download"), *_AS_STREAM, *_requests.selection(columns, where, rows)]
    return Scan(name, entries)


class Scan:
    """An Arrow stream, which DuckDB, Polars and pyarrow take. Each use reads from the start."""

    def __init__(self, name: str, entries: _child.Entries) -> None:
        self._name = name
        self._entries = entries
        #: The names and types of the columns.
        self.schema: pa.Schema = self.to_reader().schema

    def to_reader(self) -> pa.RecordBatchReader:
        """Returns a new reader of all the batches."""
        download = _Download(_child.Handle(self._name, self._entries))
        import pyarrow as pa

        return pa.ipc.open_stream(pa.PythonFile(download, mode="r"))

    def read_all(self) -> pa.Table:
        """Returns all the batches as one table."""
        return self.to_reader().read_all()

    def __iter__(self) -> Iterator[pa.RecordBatch]:
        return iter(self.to_reader())

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self.to_reader().__arrow_c_stream__(requested_schema)


class _Download:
    """The bytes of a conversion, as a file for pyarrow."""

    closed = False

    def __init__(self, handle: _child.Handle) -> None:
        self._handle = handle

    def read_buffer(self, count: int) -> memoryview:
        return self._handle.call([("call", "read"), ("count", count)]).data

    def read(self, count: int) -> bytes:
        return bytes(self.read_buffer(count))

    def close(self) -> None:
        self.closed = True
        self._handle.close()

"""NumPy arrays, which travel as npy files."""

from __future__ import annotations

import functools
import io
import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from . import _child, _requests
from ._errors import OptionError

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, DTypeLike, NDArray

#: NumPy refuses a header of more than 10,000 bytes unless it is told otherwise.
_LONGEST_HEADER = 1 << 24


def compress(
    array: ArrayLike, mode: _requests.Mode = "small", format: str = "crimp", **options: object
) -> bytes:
    """Returns an array compressed, with nothing lost.

    `format` is crimp, pco, qco, cascaded or bp128. Only crimp keeps the shape; the others hold the
    values in C order. `options` are those of the format, such as `level=8`.
    """
    _child.start()
    import numpy as np

    values = np.asarray(array)
    if isinstance(array, np.ma.MaskedArray) or values.dtype.hasobject:
        raise OptionError("masks and Python objects cannot be compressed; see write_table")
    if format.lower() != "crimp":
        if values.dtype.kind == "c":
            raise OptionError(f"{format} holds no complex numbers; format='crimp' does")
        values = values.reshape(-1)
    entries = [("call", "convert"), ("to", format), *_requests.writing(mode, None, options)]
    return bytes(_child.send("the array", entries, _npy(values)).data)


def decompress(
    data: bytes | bytearray | memoryview,
    format: str | None = None,
    dtype: DTypeLike | None = None,
    shape: int | Sequence[int] | None = None,
) -> NDArray[Any]:
    """Returns the array that some bytes hold.

    `format` is needed for bp128 and cascaded, which have no magic number. `dtype` and `shape` give
    the result those that its format does not keep.
    """
    entries = [
        ("call", "convert"),
        ("to", "npy"),
        ("restore", ""),
        *_requests.given("from", format),
    ]
    values = from_npy(_child.send("the data", entries, [memoryview(data).cast("B")]).data)
    values = values if dtype is None else values.astype(dtype, copy=False)
    return values if shape is None else values.reshape(shape)


def _npy(values: NDArray[Any]) -> list[bytes | memoryview]:
    import numpy as np

    if values.dtype.names is not None or values.dtype.itemsize == 0:
        whole = io.BytesIO()
        np.save(whole, values, allow_pickle=False)
        return [whole.getbuffer()]
    fortran = values.flags.f_contiguous and not values.flags.c_contiguous
    flat = values.ravel("F" if fortran else "C")
    return [_header(values.dtype.str, fortran, values.shape), flat.view(np.uint8).data]


@functools.lru_cache
def _header(dtype: str, fortran: bool, shape: tuple[int, ...]) -> bytes:
    import numpy as np

    header = io.BytesIO()
    np.lib.format.write_array_header_1_0(
        header, {"descr": dtype, "fortran_order": fortran, "shape": shape}
    )
    return header.getvalue()


def from_npy(data: memoryview) -> NDArray[Any]:
    """Returns the array of an npy file, in the same memory where that can be done."""
    import numpy as np

    if bytes(data[:6]) != b"\x93NUMPY":
        raise OptionError("the data holds a file of plain bytes, and no array")
    if data[6] != 1:
        return np.lib.format.read_array(io.BytesIO(data), max_header_size=_LONGEST_HEADER)
    start = 10 + int.from_bytes(data[8:10], "little")
    shape, fortran, dtype = _parsed(bytes(data[8:start]))
    if dtype.itemsize == 0:
        return np.zeros(shape, dtype)
    flat = np.frombuffer(data, dtype, math.prod(shape), start)
    return flat.reshape(shape, order="F" if fortran else "C")


@functools.lru_cache
def _parsed(header: bytes) -> tuple[tuple[int, ...], bool, Any]:
    import numpy as np

    return np.lib.format.read_array_header_1_0(io.BytesIO(header), _LONGEST_HEADER)

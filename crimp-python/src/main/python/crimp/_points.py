"""Point clouds as structured arrays, and the clouds of a bag."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _arrays, _child, _requests
from ._errors import OptionError

if TYPE_CHECKING:
    from numpy.typing import NDArray


class Topic(NamedTuple):
    """The messages of one name and type in a bag."""

    name: str
    type: str
    messages: int


class Frame(NamedTuple):
    """One cloud of a bag. Times are nanoseconds since 1970."""

    log_time: int
    stamp: int
    frame_id: str
    #: A structured array; that of an organised cloud has the shape (height, width).
    points: NDArray[Any]


def read_points(
    path: _requests.Paths,
    columns: Sequence[str] | None = None,
    where: str | None = None,
    *,
    format: str | None = None,
    **options: object,
) -> NDArray[Any]:
    """Returns the points of any cloud, or the voxels of a model, as a structured array.

    Coordinates are real ones named x, y and z, also for LAS and LAZ. `where` can be a box, such as
    "x between 0 and 10". Of a bag, `topic=` and `message=` pick one cloud.
    """
    _child.start()
    name, entries = _requests.source(path, format, options)
    entries += [("call", "convert"), ("to", "npy"), *_requests.selection(columns, where, None)]
    reply = _child.call(name, [*entries, ("names", "")])
    points = _arrays.from_npy(reply.data)
    if points.dtype.names is None:
        points = points.ravel().view([(field, points.dtype) for field in reply.texts("name")])
    names = points.dtype.names or ()
    axes = {axis.upper(): axis for axis in "xyz" if axis not in names}
    return points.view([(axes.get(field, field), points.dtype[field]) for field in names])


def write_points(
    points: NDArray[Any],
    path: _requests.Path,
    mode: _requests.Mode = "small",
    *,
    resolution: _requests.Resolution | None = None,
    reorder: bool = False,
    format: str | None = None,
    **options: object,
) -> None:
    """Writes a structured array with the fields x, y and z, or a plain one of shape (n, 3).

    The file is of the kind that its extension names, and otherwise .crimp. `resolution` is the
    step that coordinates may be rounded to, or maps fields to their steps. `reorder` lets the
    points change their order.
    """
    entries: _child.Entries = [("call", "convert"), ("output", _requests.absolute(path))]
    entries += _requests.given("to", format) + _requests.writing(mode, resolution, options)
    entries += [("reorder", "")] if reorder else []
    _child.send("the points", entries, _pcd(points))


def _pcd(points: NDArray[Any]) -> list[bytes | memoryview]:
    """Returns a binary PCD file, which is little more than the records."""
    import numpy as np

    cloud = np.asarray(points)
    if cloud.dtype.names is None and cloud.ndim == 2 and cloud.shape[1] == 3:
        cloud = cloud.ravel().view([(axis, cloud.dtype) for axis in "xyz"])
    names = cloud.dtype.names or ()
    if not {"x", "y", "z"} <= {name.lower() for name in names} or cloud.ndim not in (1, 2):
        raise OptionError("points need the fields x, y and z, or the shape (n, 3)")
    fields = []
    for name in names:
        field = cloud.dtype[name]
        base = np.dtype(np.uint8) if field.base.kind == "b" else field.base
        if base.kind not in "iuf" or base.char in "eg" or name.split() != [name] or name == "_":
            raise OptionError(f"a point cannot have the field {name!r} of {field}; see write_table")
        fields.append((name, base.newbyteorder("<"), field.shape))
    height, width = cloud.shape if cloud.ndim == 2 and cloud.size else (1, cloud.size)
    lines = [
        "VERSION 0.7",
        "FIELDS " + " ".join(names),
        "SIZE " + " ".join(str(base.itemsize) for _, base, _ in fields),
        "TYPE " + " ".join(base.kind.upper() for _, base, _ in fields),
        "COUNT " + " ".join(str(int(np.prod(shape))) for _, _, shape in fields),
        f"WIDTH {width}",
        f"HEIGHT {height}",
        "VIEWPOINT 0 0 0 1 0 0 0",
        f"POINTS {cloud.size}",
        "DATA binary\n",
    ]
    records = cloud.astype(fields, copy=False).ravel()
    return ["\n".join(lines).encode(), records.view(np.uint8).data]


def topics(path: _requests.Path) -> list[Topic]:
    """Returns the topics of a bag. `read_table(path, topic=…)` reads any of them."""
    name, entries = _requests.source(path, None, {})
    reply = _child.call(name, [("call", "topics"), *entries])
    counts = map(int, reply.texts("messages"))
    return list(map(Topic, reply.texts("name"), reply.texts("type"), counts))


def frames(path: _requests.Path, topic: str) -> Iterator[Frame]:
    """Steps through the clouds of one topic of a bag."""
    name, entries = _requests.source(path, None, {})
    return _frames(_child.Handle(name, [("call", "frames"), ("topic", topic), *entries]))


def _frames(handle: _child.Handle) -> Iterator[Frame]:
    import numpy as np

    while (reply := handle.call([("call", "frame")])).texts("step"):
        dtype = np.dtype(
            {
                "names": reply.texts("name"),
                "formats": [f"<{kind[0]}{int(kind[1:]) // 8}" for kind in reply.texts("type")],
                "offsets": list(map(int, reply.texts("offset"))),
                "itemsize": reply.number("step"),
            }
        )
        height, width = reply.number("height"), reply.number("width")
        points = np.ndarray((height, width) if height > 1 else height * width, dtype, reply.data)
        yield Frame(reply.number("log-time"), reply.number("stamp"), reply.text("frame-id"), points)

"""The child process, and the messages that go to it and back."""

from __future__ import annotations

import atexit
import contextlib
import errno
import itertools
import logging
import mmap
import os
import select
import shutil
import struct
import subprocess
import tempfile
import threading
import warnings
import weakref
from collections import deque
from collections.abc import Callable, Sequence
from typing import IO

from . import _java
from ._errors import CrimpError, CrimpWarning, OptionError

Entries = list[tuple[str, object]]
#: Writes the data of a request to a file.
Upload = Callable[[IO[bytes]], object]

MOST_INLINE = 1 << 16
_SHARED_MEMORY = "/dev/shm"
#: A container's shared memory is often far too small, and the temporary folder serves instead.
_LEAST_SHARED_MEMORY = 1 << 30
_POLL_MILLIS = 200
_LENGTH = struct.Struct(">i")
_log = logging.getLogger("crimp")


class Reply:
    """The entries of a reply, and its data, which can be written to."""

    def __init__(self, entries: dict[str, list[bytes]]) -> None:
        self._entries = entries
        path = entries.get("data-file")
        self.data = memoryview(_take(path[0]) if path else bytearray(entries.get("data", [b""])[0]))

    def texts(self, key: str) -> list[str]:
        return [value.decode(errors="replace") for value in self._entries.get(key, [])]

    def text(self, key: str) -> str:
        return self.texts(key)[0]

    def number(self, key: str) -> int:
        return int(self.text(key))

    def check(self, name: str, expected: str | None = None) -> Reply:
        """Passes on its notices, but for one that ends with `expected`, and raises its fault."""
        for note in self.texts("note"):
            _log.info("%s", note)
        for warning in self.texts("warning"):
            if expected is None or not warning.endswith(expected):
                warnings.warn(warning, CrimpWarning, stacklevel=4)
        for kind, reason in zip(self.texts("error"), self.texts("reason"), strict=False):
            if kind in ("missing", "denied"):
                code = errno.ENOENT if kind == "missing" else errno.EACCES
                raise OSError(code, os.strerror(code), reason)
            if kind == "io":
                raise OSError(reason)
            if kind == "option":
                raise OptionError(reason)
            offsets = [int(offset) for offset in self.texts("offset") if int(offset) >= 0]
            raise CrimpError(f"{name}: {reason}", *offsets)
        return self


def _take(path: bytes) -> mmap.mmap | bytearray:
    """Returns the bytes of a file, which is let go of when they are."""
    with open(path, "rb") as file:
        if os.name == "posix":
            mapped = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_COPY)
            release = weakref.finalize(mapped, _release, path, os.getpid(), _session.forks)
            release.atexit = False  # type: ignore[misc, unused-ignore]
            return mapped
        data = bytearray(file.read())  # Elsewhere a mapped file cannot be deleted.
    os.unlink(path)
    return data


def _release(path: bytes, owner: int, forks: int) -> None:
    """Leaves a file for the next reply, since fresh memory costs as much as decoding does."""
    with contextlib.suppress(OSError):
        if os.getpid() == owner and _session.forks == forks:
            os.replace(path, os.path.join(os.path.dirname(path), b"spare"))
        elif os.getpid() == owner:  # A forked process may still be reading it.
            os.unlink(path)


class Child:
    """One JVM. It ends, and deletes its folder, once its input is closed."""

    def __init__(self) -> None:
        roomy = (
            os.access(_SHARED_MEMORY, os.W_OK)
            and shutil.disk_usage(_SHARED_MEMORY).free >= _LEAST_SHARED_MEMORY
        )
        self.folder = tempfile.mkdtemp(prefix="crimp-", dir=_SHARED_MEMORY if roomy else None)
        #: The handles that nobody needs any more. A finaliser adds to it, and so must not lock.
        self.dropped: deque[int] = deque()
        self._errors = os.path.join(self.folder, "errors")
        jars = os.pathsep.join(
            str(_java.HOME / jar) for jar in ("crimp-cli.jar", "crimp-python.jar")
        )
        try:
            with open(self._errors, "wb") as errors:
                self.process = subprocess.Popen(
                    _java.command(
                        "--add-modules=jdk.incubator.vector",
                        "--enable-native-access=ALL-UNNAMED",
                        # Loops are compiled after a call or two, which makes early calls quick.
                        "-XX:Tier3MinInvocationThreshold=1",
                        "-XX:Tier3CompileThreshold=500",
                        "-XX:Tier0BackedgeNotifyFreqLog=8",
                        "-cp",
                        jars,
                        "dev.crimp.python.internal.Server",
                        self.folder,
                    ),
                    bufsize=0,  # A forked process must have no buffer to flush and no lock to take.
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=errors,
                    cwd=os.path.dirname(self.folder),
                    env=_java.environment(),
                    start_new_session=True,  # Ctrl-C is for Python to handle.
                )
        except BaseException:
            shutil.rmtree(self.folder, ignore_errors=True)
            raise
        assert self.process.stdin is not None
        assert self.process.stdout is not None
        self._requests, self._replies = self.process.stdin, self.process.stdout
        self._buffer = bytearray()

    def ask(self, entries: Entries) -> Reply:
        while self.dropped:
            entries = [*entries, ("close", self.dropped.popleft())]
        message = [_LENGTH.pack(len(entries))]
        for field in itertools.chain.from_iterable(entries):
            raw = field if isinstance(field, bytes) else str(field).encode(errors="surrogateescape")
            message += (_LENGTH.pack(len(raw)), raw)
        rest = memoryview(b"".join(message))
        try:
            while rest:
                rest = rest[self._requests.write(rest) :]
        except BrokenPipeError:
            raise self._death() from None
        found: dict[str, list[bytes]] = {}
        for _ in range(self._length()):
            key = self._read(self._length()).decode()
            found.setdefault(key, []).append(self._read(self._length()))
        return Reply(found)

    def _length(self) -> int:
        return int(_LENGTH.unpack(self._read(_LENGTH.size))[0])

    def _read(self, count: int) -> bytes:
        while len(self._buffer) < count:
            self._wait()
            more = self._replies.read(MOST_INLINE)
            if not more:
                raise self._death()
            self._buffer += more
        taken = bytes(self._buffer[:count])
        del self._buffer[:count]
        return taken

    def _wait(self) -> None:
        """Waits so that Ctrl-C is noticed: a read goes on under the handler that Polars sets."""
        if hasattr(select, "poll"):
            replies = select.poll()
            replies.register(self._replies, select.POLLIN)
            while not replies.poll(_POLL_MILLIS):
                pass

    def _death(self) -> CrimpError:
        code = self.process.wait()
        lines: list[str] = []
        with contextlib.suppress(OSError), open(self._errors, errors="replace") as errors:
            lines = [line.strip() for line in errors if line.strip() and "incubator" not in line]
        cause = f"signal {-code}" if code < 0 else f"exit code {code}"
        said = ": " + "; ".join(lines[:3]) if lines else ""
        return CrimpError(f"Crimp's process ended with {cause}{said}. The next call starts another")

    def disown(self) -> None:
        """Closes this process's ends of the pipes."""
        self._requests.close()
        self._replies.close()

    def stop(self) -> None:
        """Has it give up what it is doing and end, which is not waited for."""
        self.disown()
        if self.process.poll() is None:
            threading.Thread(target=self.process.wait, daemon=True).start()
        else:
            shutil.rmtree(self.folder, ignore_errors=True)


class _Session:
    """The child of this process, if it has one, and the turn to talk to it."""

    def __init__(self) -> None:
        self.turn = threading.Lock()
        self.child: Child | None = None
        #: Those of a parent process, which are kept so that nothing tries to wait for them.
        self.inherited: list[Child] = []
        self.forks = 0

    def running(self) -> Child:
        if self.child is not None and self.child.process.poll() is not None:
            self.stop()
        self.child = self.child or Child()
        return self.child

    def ask(self, child: Child, entries: Entries) -> Reply:
        try:
            return child.ask(entries)
        except BaseException:
            # Such as Ctrl-C: the reply would be taken for that of the next request.
            self.stop()
            raise

    def stop(self) -> None:
        child, self.child = self.child, None
        if child is not None:
            child.stop()

    def leave(self) -> None:
        child, self.child = self.child, None
        if child is not None:
            child.disown()
        if child is not None and child.process.poll() is not None:
            shutil.rmtree(child.folder, ignore_errors=True)

    def forking(self) -> None:
        self.forks += 1

    def forked(self) -> None:
        self.turn = threading.Lock()
        if self.child is not None:
            self.child.disown()
            self.inherited.append(self.child)
            self.child = None


_session = _Session()
atexit.register(_session.leave)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_session.forking, after_in_parent=_session.forking, after_in_child=_session.forked
    )


def start() -> None:
    """Starts the child, so that it gets ready while the caller imports a library."""
    if _session.child is None:
        with _session.turn:
            _session.running()


def call(
    name: str, entries: Entries, upload: Upload | None = None, expected: str | None = None
) -> Reply:
    """Sends one request, about a file or some data that messages call `name`."""
    if upload is None:
        with _session.turn:
            reply = _session.ask(_session.running(), entries)
        return reply.check(name, expected)
    with _session.turn:
        folder = _session.running().folder
    # Without the turn, since the data may itself come from the child.
    descriptor, path = tempfile.mkstemp(dir=folder)
    try:
        with open(descriptor, "wb") as file:
            upload(file)
        return call(name, [*entries, ("data-file", path), ("name", name)])
    finally:
        with contextlib.suppress(FileNotFoundError):
            os.unlink(path)


def send(name: str, entries: Entries, pieces: Sequence[bytes | memoryview]) -> Reply:
    """Does the same for data that is in memory."""
    if sum(map(len, pieces)) <= MOST_INLINE:
        return call(name, [*entries, ("data", b"".join(pieces)), ("name", name)])
    return call(name, entries, lambda file: [file.write(piece) for piece in pieces])


class Handle:
    """Something that is open in the child, until this is closed or collected."""

    def __init__(self, name: str, entries: Entries) -> None:
        self._name = name
        with _session.turn:
            self._child = _session.running()
            reply = _session.ask(self._child, entries)
        self._number = reply.check(name).number("handle")
        self.close = weakref.finalize(self, self._child.dropped.append, self._number)

    def call(self, entries: Entries) -> Reply:
        with _session.turn:
            if _session.child is not self._child:
                raise CrimpError(
                    f"{self._name}: this reader did not outlast a fork, an interrupt or the death"
                    " of Crimp's process; open it again"
                )
            reply = _session.ask(self._child, [*entries, ("handle", self._number)])
        return reply.check(self._name)

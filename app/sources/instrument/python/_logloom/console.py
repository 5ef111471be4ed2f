"""Takes what Python code writes to the outputs that the viewer captures, and sends it over the link instead.

That keeps prints in order with records, keeps a slow viewer from blocking them, and lets a console
handler's copy of a record be left out. Output that goes anywhere else is left alone, as is whatever
C code and other programs write.
"""

from __future__ import annotations

import _socket
import os
import sys
from _io import TextIOWrapper
from time import time

from . import outbox, ticker
from .journey import current
from .unseen import hide_frame
from .values import to_json

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType

# That of `StreamHandler.emit`, whose one write is the record itself.
emit_code: CodeType | None = None

# By descriptor, the identities of the outputs that led to the viewer when the process started.
_captured: dict[int, tuple[int, int]] = {}
_watched: list[TextIOWrapper] = []


def capture(viewer_pid: int) -> None:
    for descriptor in (1, 2):
        try:
            if _reader_of(descriptor) == viewer_pid:
                _captured[descriptor] = _identity(descriptor)
        except (OSError, ImportError):
            # It is closed, or is a file or a pipe of the user's.
            pass
    watch(sys.stdout)
    watch(sys.stderr)


def watch(stream: object) -> None:
    """Does nothing unless the stream writes straight to a captured output."""
    if type(stream) is not TextIOWrapper or "write" in vars(stream) or _name_of(stream) is None:
        return
    real_write = stream.write

    def write(text: str, /) -> int:
        name = _name_of(stream) if isinstance(text, str) else None
        try:
            if name is None or not outbox.is_open:
                return real_write(text)
            shown = text if text.isascii() else _as_written(text, stream)
        except BaseException as error:
            if name is not None and isinstance(error, (BrokenPipeError, ConnectionResetError)):
                # The viewer has gone, which must not break the program.
                return len(text)
            hide_frame(error)
            raise
        journey = current.get()
        if journey is None or journey.record is None:
            send(name, shown)
            return len(text)
        journey.is_on_console = True
        if sys._getframe(1).f_code is not emit_code:
            journey.printed += ((name, shown),)
        return len(text)

    vars(stream)["write"] = write
    _watched.append(stream)


def release() -> None:
    for stream in _watched:
        vars(stream).pop("write", None)


def send(name: str, text: str) -> None:
    if text:
        outbox.put(f"text {to_json([name, time(), text])}\n", text.count("\n"))
    if ticker.is_asleep and outbox.has_queue():
        ticker.wake()


def _as_written(text: str, stream: TextIOWrapper) -> str:
    """Raises what the stream would for text that it cannot encode."""
    try:
        return text.encode(stream.encoding, stream.errors or "strict").decode(stream.encoding, "replace")
    except UnicodeError as error:
        hide_frame(error)
        raise


def _identity(descriptor: int) -> tuple[int, int]:
    status = os.fstat(descriptor)
    return status.st_ino, status.st_mode


def _name_of(stream: TextIOWrapper) -> str | None:
    """Asked at each write, since the program can point a descriptor elsewhere at any time."""
    try:
        descriptor = stream.fileno()
        identity = _identity(descriptor)
    except (OSError, ValueError):
        return None
    if identity == _captured.get(descriptor):
        return "stdout" if descriptor == 1 else "stderr"
    # On Windows, pipes have no number to tell a duplicate by.
    if identity[0] == 0 or identity not in _captured.values():
        return None
    return "stdout" if identity == _captured.get(1) else "stderr"


def _reader_of(descriptor: int) -> int:
    """The process at the other end. Node gives a child sockets for its outputs, and on Windows named pipes."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        pid = ctypes.c_ulong()
        pipe = ctypes.c_void_p(msvcrt.get_osfhandle(descriptor))
        ctypes.windll.kernel32.GetNamedPipeServerProcessId(pipe, ctypes.byref(pid))
        return pid.value
    socket = _socket.socket(fileno=descriptor)
    try:
        if sys.platform == "linux":
            credentials = socket.getsockopt(_socket.SOL_SOCKET, _socket.SO_PEERCRED, 12)
            return int.from_bytes(credentials[:4], sys.byteorder)
        # SOL_LOCAL and LOCAL_PEERPID of macOS.
        return socket.getsockopt(0, 2)
    finally:
        socket.detach()

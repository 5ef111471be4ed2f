"""One connection to the viewer. No call waits for the viewer."""

from __future__ import annotations

import _socket
import sys
from time import perf_counter

# A program that closes its descriptors and opens others never gets this far, and its own keep their numbers.
_HIGH_DESCRIPTOR = 700
# Nor could it open that many in this time, so two lines so close together need only one check of the descriptor.
_TRUST_SECONDS = 0.0002
# A program may have chosen to die of SIGPIPE.
_SEND_FLAGS = getattr(_socket, "MSG_NOSIGNAL", 0)
_MACOS_NO_SIGPIPE = 0x1022
_SEND_BUFFER = 4 << 20
# The system accepts a loopback connection by itself. This only limits the wait for a refusal.
_CONNECT_SECONDS = 0.2


class Link:
    def __init__(self, address: str | tuple[str, int], greeting: bytes, password: bytes) -> None:
        """Anyone could be behind a port, so nothing follows the greeting until the viewer gives `password`."""
        self._greeting = greeting
        self._password = password
        self._received = b""
        self._socket = _connect(address)
        self._peer: object = self._socket.getpeername()
        self._trust_seconds = _TRUST_SECONDS if self._socket.fileno() >= _HIGH_DESCRIPTOR else 0
        self._trusted_from = self._trusted_until = 0.0

    def is_intact(self) -> bool:
        """False if the program has closed the descriptor, whose number may now be that of its own file."""
        try:
            return bool(self._socket.getpeername() == self._peer)
        except OSError as error:
            reraise_unless_system(error)
            return False

    def try_send(self, data: bytes) -> int:
        """The quick way, for when all is well. Returns how much was sent, and leaves any fault for `send` to meet."""
        try:
            now = perf_counter()
            # The program may have stopped the clock for its tests.
            if self._trusted_from < now < self._trusted_until or (
                not (self._greeting or self._password) and self._socket.getpeername() == self._peer
            ):
                self._trusted_from, self._trusted_until = now, now + self._trust_seconds
                return self._socket.send(data, _SEND_FLAGS)
        except OSError as error:
            reraise_unless_system(error)
        return 0

    def send(self, data: bytes | bytearray, sizes: list[int]) -> None:
        """Adds the size of what was sent to `sizes`. Raises BlockingIOError if nothing can be sent now."""
        if self._greeting:
            self._greeting = self._greeting[self._socket.send(self._greeting, _SEND_FLAGS) :]
        if self._password:
            self._read()
        if self._greeting or self._password:
            raise BlockingIOError
        # In this form no KeyboardInterrupt can come between the sending and the note of it.
        sizes.extend(map(self._socket.send, (data,), (_SEND_FLAGS,)))

    def receive(self) -> list[bytes]:
        """The whole lines that have come."""
        self._read()
        if self._password:
            return []
        *lines, self._received = self._received.split(b"\n")
        return lines

    def close(self) -> None:
        if self.is_intact():
            self._socket.close()
        else:
            self._socket.detach()

    def _read(self) -> None:
        try:
            data = self._socket.recv(1 << 16)
        except BlockingIOError:
            return
        if not data:
            raise ConnectionResetError
        self._received += data
        if self._password and b"\n" in self._received:
            given, _, self._received = self._received.partition(b"\n")
            if given != self._password:
                raise PermissionError
            self._password = b""


def reraise_unless_system(error: OSError) -> None:
    """A TimeoutError with no number comes from the program's own alarm."""
    if isinstance(error, TimeoutError) and error.errno is None:
        raise error


def _connect(address: str | tuple[str, int]) -> _socket.socket:
    is_path = isinstance(address, str)
    family = _socket.AF_INET
    if sys.platform != "win32" and is_path:
        family = _socket.AF_UNIX
    socket = _moved_up(_socket.socket(family))
    try:
        socket.settimeout(0 if is_path else _CONNECT_SECONDS)
        socket.setsockopt(_socket.SOL_SOCKET, _socket.SO_SNDBUF, _SEND_BUFFER)
        if sys.platform == "darwin":
            socket.setsockopt(_socket.SOL_SOCKET, _MACOS_NO_SIGPIPE, 1)
        socket.connect(address)
        socket.setblocking(False)
    except BaseException:
        socket.close()
        raise
    return socket


def _moved_up(socket: _socket.socket) -> _socket.socket:
    if sys.platform == "win32":
        return socket
    import fcntl

    try:
        descriptor = fcntl.fcntl(socket.fileno(), fcntl.F_DUPFD_CLOEXEC, _HIGH_DESCRIPTOR)
    except OSError:
        # The process may not have that many.
        return socket
    moved = _socket.socket(socket.family, socket.type, 0, descriptor)
    socket.close()
    return moved

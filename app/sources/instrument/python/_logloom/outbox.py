"""Sends lines to the viewer, and queues those that it is too slow to take.

A line goes out within the call that made it, so that a crash loses nothing, unless `put_soon` batches it.
app/sources/instrument/messages.ts lists the kinds of line.
"""

from __future__ import annotations

import errno
from _thread import RLock

from . import levels
from .link import Link, reraise_unless_system
from .values import to_json
from .viewer import Viewer

_MOST_BYTES = 16 << 20
_CHUNK_BYTES = 32 << 10
_LINES_BEFORE_BATCHING = 200
_WORTH_RETRYING = (errno.EAGAIN, errno.EMFILE, errno.ENFILE, errno.ENOBUFS)

is_open = False
# Set once the queue is full, until half of it has been sent.
is_full = False
dropped = 0

_viewer: Viewer
_link: Link | None = None
# It is reentrant, because a signal handler can log in the middle of any call.
_lock = RLock()
_is_sending = False
_queue = bytearray()
# Their sum is how much of the queue has been sent. A line stays in the queue until all of it has.
_sent: list[int] = []
_lines_this_tick = 0


def connect(viewer: Viewer) -> None:
    global _viewer, _link, is_open
    _viewer, _link, is_open = viewer, viewer.connect(), True
    flush()


def begin_child() -> None:
    """Connects at once, since a worker may go on to change its user. It says nothing until it has to."""
    global _lock, _is_sending, _lines_this_tick, is_full, dropped
    _lock, _is_sending, _lines_this_tick, is_full, dropped = RLock(), False, 0, False, 0
    _viewer.begin_process()
    _queue.clear()
    _disconnect()
    if is_open:
        _reconnect()


def put(line: str, records: int = 1) -> None:
    """Drops the line if the queue is full, and counts that many records as lost."""
    global is_full, dropped
    data = line.encode()
    with _lock:
        if not _queue and _link is not None and len(data) < _CHUNK_BYTES:
            size = _link.try_send(data)
            if size == len(data):
                return
            _sent[:] = [size]
        is_full = len(_queue) + len(data) > (_MOST_BYTES // 2 if is_full else _MOST_BYTES) and bool(_queue)
        if is_full or len(data) > _MOST_BYTES:
            dropped += records
        elif is_open:
            _queue.extend(data)
        _send()


def put_soon(line: str) -> None:
    """For a record that the program keeps elsewhere too. In a rush, many of these share one system call."""
    global _lines_this_tick
    _lines_this_tick += 1
    with _lock:
        if _lines_this_tick <= _LINES_BEFORE_BATCHING or _link is None or len(_queue) + len(line) > _CHUNK_BYTES:
            put(line)
            return
        if not _queue:
            # If the process is killed now, the unfinished line tells the viewer that records are missing.
            _sent[:] = [_link.try_send(line[:1].encode())]
        _queue.extend(line.encode())


def tick() -> None:
    global _lines_this_tick
    if _queue:
        flush()
    else:
        _lines_this_tick = 0


def tell(kind: str, content: object) -> None:
    """For lines that are never dropped. The caller keeps their number within bounds."""
    line = f"{kind} {to_json(content)}\n".encode()
    with _lock:
        if is_open:
            _queue.extend(line)
            _send()


def has_queue() -> bool:
    return bool(_queue)


def flush() -> None:
    with _lock:
        _send()


def receive() -> list[bytes]:
    with _lock:
        try:
            if _is_linked() and _link is not None:
                return _link.receive()
        except OSError as error:
            _lose_link(error)
        return []


def hand_over() -> None:
    """Leaves the queue in a file for the viewer, so that the process can end without waiting for it."""
    with _lock:
        _send()
        if not _queue:
            return
        _forget_sent()
        try:
            _viewer.leave_lines(_queue)
        except OSError:
            return
        _queue.clear()
        _disconnect()


def close() -> None:
    global is_open
    with _lock:
        is_open = False
        _queue.clear()
        _disconnect()


def _send() -> None:
    global _is_sending, is_full
    if _is_sending:
        return
    try:
        _is_sending = True
        while _is_linked() and _link is not None:
            start = _forget_sent() if _sent else 0
            _link.send(_queue[start : start + _CHUNK_BYTES], _sent)
            _forget_sent()
            if not _queue:
                is_full = False
                break
    except BlockingIOError:
        pass
    except OSError as error:
        _lose_link(error)
    finally:
        _is_sending = False


def _forget_sent() -> int:
    """Returns how much of the first line that remains has been sent."""
    size = sum(_sent)
    whole = _queue.rfind(b"\n", 0, size) + 1
    _queue[:whole], _sent[:] = b"", [size - whole] if size > whole else []
    return size - whole


def _is_linked() -> bool:
    if is_open and (_link is None or not _link.is_intact()):
        _disconnect()
        _reconnect()
    return _link is not None


def _lose_link(error: OSError) -> None:
    reraise_unless_system(error)
    if isinstance(error, PermissionError):
        close()
    _disconnect()


def _reconnect() -> None:
    global _link
    try:
        _link = _viewer.connect()
    except OSError as error:
        if error.errno not in _WORTH_RETRYING:
            close()
            levels.forget()


def _disconnect() -> None:
    global _link
    link, _link = _link, None
    _forget_sent()
    # The next connection starts with a whole line.
    _sent.clear()
    if link is not None:
        link.close()

"""Follows a record through its handlers, and then sends it. The methods in `hooks` call these."""

from __future__ import annotations

import logging
from sys import _getframe

from . import FAULTS, console, outbox, ticker, ways
from .handler_names import filter_name
from .journey import Journey, current
from .records import member, record_json, unformatted_message

# Sentry and the like put their own wrappers between `Logger._log` and `Logger.callHandlers`.
_MOST_WRAPPERS = 8


def begin(logger: logging.Logger | None, record: logging.LogRecord) -> Journey | None:
    if not outbox.is_open:
        return None
    journey = Journey()
    try:
        journey.created = record.created
        if logger is None or (_getframe(3).f_code.co_name != "_log" and not _is_new(record)):
            journey.is_copy = True
    except AttributeError:
        return None
    except ValueError:
        journey.is_copy = True
    journey.logger, journey.record, journey.outer, journey.outcomes = logger, record, current.get(), {}
    current.set(journey)
    return journey


def enter_handler(handler: logging.Handler, record: logging.LogRecord) -> Journey | None:
    """Returns a new journey if the record is not on one."""
    journey, own = current.get(), None
    if journey is None or (journey.record is not record and not _is_copy_on(journey, record)):
        journey = own = begin(None, record)
    if journey is not None:
        journey.handlers += (handler,)
        journey.outcomes[id(handler)] = "emitted"
    return own


def note_refused(handler: logging.Handler) -> None:
    """If no filter has been named, the handler has a `filter` method of its own."""
    journey = current.get()
    if journey is not None and journey.outcomes.get(id(handler)) == "emitted":
        journey.outcomes[id(handler)] = f"filter {type(handler).__name__}.filter"


def note_failed(handler: logging.Handler) -> None:
    journey = current.get()
    if journey is not None:
        journey.outcomes[id(handler)] = "failed"


def note_filtered(owner: logging.Filterer, refuser: object, record: logging.LogRecord) -> None:
    try:
        journey = current.get()
        if isinstance(owner, logging.Logger):
            ways.filtered(owner, record.levelno, filter_name(refuser)).count += 1
        elif journey is not None:
            journey.outcomes[id(owner)] = f"filter {filter_name(refuser)}"
    except FAULTS:
        pass


def end(journey: Journey) -> None:
    current.set(journey.outer)
    record, journey.record = journey.record, None
    if record is None:
        return
    if ticker.is_asleep:
        ticker.wake()
    try:
        way = ways.taken(journey, record.levelno)
        way.count += 1
        own = record.__dict__
        # Asking the record for its message would evaluate its arguments again.
        message = own.get("message", journey.message)
        if not isinstance(message, str):
            message = unformatted_message(record, journey)
        more = way.emitters + _take_printed(journey, message) if journey.printed else way.emitters
        put = outbox.put if journey.is_on_console or record.levelno >= logging.ERROR else outbox.put_soon
        put(f"{'copy' if journey.is_copy else 'record'} {way.number} {record_json(own, message, more)}\n")
    except FAULTS:
        outbox.dropped += 1
        _take_printed(journey, "")


def _is_new(record: logging.LogRecord) -> bool:
    """Whether a logging call has just made the record. Any other came by a queue, a socket or another handler."""
    outer = current.get()
    if outer is not None and _is_copy_on(outer, record):
        return False
    for depth in range(3, 4 + _MOST_WRAPPERS):
        frame = _getframe(depth)
        if frame.f_code.co_name == "_log":
            return getattr(frame.f_locals.get("record"), "created", None) is record.created
    return False


def _is_copy_on(journey: Journey, record: logging.LogRecord) -> bool:
    return journey.record is not None and journey.created is getattr(record, "created", None)


def _take_printed(journey: Journey, message: str) -> str:
    """If the text is the record again, as Rich's handler prints it, returns it as a field. Otherwise sends it."""
    printed, journey.printed = journey.printed, ()
    text = "".join(part for _, part in printed)
    # Such a handler may wrap the message, or escape it.
    words = [word for word in message.partition("\n")[0].split()[:8] if word.isascii() and word.isalnum()]
    is_record = message != "" and all(word in text for word in words or [message])
    if is_record and "failed" not in journey.outcomes.values():
        return member("handler_output", text.rstrip("\n"))
    for name, part in printed:
        console.send(name, part)
    return ""

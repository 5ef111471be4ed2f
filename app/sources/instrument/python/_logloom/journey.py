"""What is noted of one record while its handlers have it."""

from __future__ import annotations

from _contextvars import ContextVar

TYPE_CHECKING = False
if TYPE_CHECKING:
    from logging import Handler, Logger, LogRecord


class Journey:
    """`routing.begin` fills it in, since one is made for each record and a constructor is a call more."""

    # None where a handler was given the record directly, as by a QueueListener.
    logger: Logger | None
    # None once the journey is over. A task that a handler starts inherits it, and can outlive it.
    record: LogRecord | None
    # A record and its copies share this very object.
    created: object
    # The journey that this one interrupts, when a handler logs.
    outer: Journey | None
    # Whether the record may have been sent already, by this process or another.
    is_copy = False
    handlers: tuple[Handler, ...] = ()
    # By a handler's id: "emitted", "failed" or "filter NAME".
    outcomes: dict[int, str]
    # What `getMessage` last answered.
    message: str | None = None
    # Whether a handler has written it to a captured output, where it is left out.
    is_on_console = False
    # What was written meanwhile to which captured output, other than by `StreamHandler.emit`.
    printed: tuple[tuple[str, str], ...] = ()


# Threads, greenlets and tasks each have their own.
current: ContextVar[Journey | None] = ContextVar("logloom.journey", default=None)

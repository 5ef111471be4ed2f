"""Finds the handlers that are in use, and names them and their filters."""

from __future__ import annotations

import logging
import os
import sys
import weakref

TYPE_CHECKING = False
if TYPE_CHECKING:
    from logging.handlers import QueueListener
    from typing import Iterable

# A QueueHandler seldom knows its listener.
listeners: weakref.WeakSet[QueueListener] = weakref.WeakSet()
standard_handle: object = None


def all_loggers() -> list[logging.Logger]:
    others = logging.root.manager.loggerDict.copy().values()
    return [logging.root, *(each for each in others if isinstance(each, logging.Logger) and each.name != "root")]


def listener_of(handler: logging.Handler) -> QueueListener | None:
    queue = vars(handler).get("queue")
    return None if queue is None else next((each for each in list(listeners) if vars(each).get("queue") is queue), None)


def targets_of(handler: logging.Handler) -> list[logging.Handler]:
    """Those that a MemoryHandler or a QueueHandler passes its records on to."""
    listener = listener_of(handler)
    targets = listener.handlers if listener else [vars(handler).get("target")]
    return [each for each in targets if isinstance(each, logging.Handler)]


def name_all(others: Iterable[logging.Handler] = ()) -> dict[int, tuple[str, logging.Handler]]:
    """By id, each handler with a name that no other has. Processes with one set-up agree on the names."""
    found = [(handler, logger.name) for logger in all_loggers() for handler in list(logger.handlers)]
    owners: dict[int, tuple[logging.Handler, str]] = {}
    # The loop also visits what is added on the way.
    for handler, owner in found:
        if id(handler) not in owners:
            owners[id(handler)] = handler, owner
            found += [(target, owner) for target in targets_of(handler)]
    for handler in others:
        owners.setdefault(id(handler), (handler, "root"))

    # Two configurations can each have a `console`. The name goes to the later one, as in `getHandlerByName`.
    holders = {id(each) for each in list(logging._handlers.values())}  # type: ignore[attr-defined]
    names = {} if logging.lastResort is None else {id(logging.lastResort): ("lastResort", logging.lastResort)}
    taken = {"lastResort", "NullHandler"}
    for handler, owner in sorted(owners.values(), key=lambda pair: id(pair[0]) not in holders):
        own = vars(handler).get("_name")
        stem = name = str(own) if own else _plain_name(handler)
        # Each library has one, and they are all alike.
        if own or type(handler) is not logging.NullHandler:
            if name in taken or not (own or owner == "root"):
                stem = name = f"{stem} ({owner})"
            for number in range(2, len(taken) + 2):
                name = f"{stem} {number}" if name in taken else name
        taken.add(name)
        names.setdefault(id(handler), (name, handler))
    return names


def stream_name(handler: logging.Handler) -> str | None:
    """`stdout` or `stderr`, if a StreamHandler writes to one of them."""
    stream = vars(handler).get("stream", sys.stderr)
    for name in ("stderr", "stdout"):
        if stream is getattr(sys, name) or stream is getattr(sys, f"__{name}__"):
            return name
    return None


def filter_name(each: object) -> str:
    if type(each) is logging.Filter:
        return f"Filter({each.name!r})"
    is_function = type(each) in (type(filter_name), type(logging.root.filter))
    return str(each.__qualname__ if is_function else type(each).__name__)  # type: ignore[attr-defined]


def _plain_name(handler: logging.Handler) -> str:
    if isinstance(handler, logging.FileHandler):
        return os.path.basename(str(vars(handler).get("baseFilename", "file")))
    return (isinstance(handler, logging.StreamHandler) and stream_name(handler)) or type(handler).__name__

"""Starts the reporting, and sees it through a fork, an exec and the process's end."""

from __future__ import annotations

import atexit
import os
import sys

from . import console, imports, levels, outbox, ticker
from .journey import current
from .unseen import hide_frame
from .viewer import Viewer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType, FunctionType, ModuleType
    from typing import Any, Callable

_has_started = False
# The methods that have been changed, each with its own code.
_changed: list[tuple[FunctionType, CodeType]] = []


def start(folder: str) -> None:
    """Raises OSError, with nothing changed, if the viewer cannot be reached."""
    global _has_started
    if _has_started:
        return
    _has_started = True
    levels.watch(folder)
    viewer = Viewer(folder)
    outbox.connect(viewer)
    console.capture(viewer.pid)
    atexit.register(_end)
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(before=ticker.sleep, after_in_child=_begin_child)
    for name in ("_exit", "execv", "execve"):
        setattr(os, name, _leaving_first(getattr(os, name)))
    imports.after_import({"logging": _instrument, "logging.handlers": _instrument})


def _instrument(module: ModuleType) -> None:
    try:
        from . import hooks

        _changed.extend(hooks.install(module))
    except Exception as error:
        outbox.tell("unsupported", f"{type(error).__name__}: {error}"[:300])


def _begin_child() -> None:
    current.set(None)
    outbox.begin_child()
    ticker.begin_child()


def _leave() -> None:
    # A handler may end the process, as on a CRITICAL record.
    while (journey := current.get()) is not None:
        from .routing import end

        end(journey)
    ticker.sleep()
    ticker.report()
    outbox.hand_over()


def _leaving_first(function: Callable[..., Any]) -> Callable[..., Any]:
    """Wraps a function that ends the process with no exit handlers."""

    def leave(*args: Any, **keywords: Any) -> Any:
        _leave()
        try:
            return function(*args, **keywords)
        except BaseException as error:
            hide_frame(error)
            raise

    # With these, the wrapper is pickled as the function was.
    leave.__module__ = "os"
    leave.__name__ = leave.__qualname__ = function.__name__
    if function in os.supports_fd:
        os.supports_fd.add(leave)
    return leave


def _end() -> None:
    """The last exit handler to run. What the program writes after it goes to its real outputs."""
    # Python sets this when it prints an uncaught exception.
    if hasattr(sys, "last_value"):
        outbox.tell("crash", None)
    _leave()
    outbox.close()
    console.release()
    # Python is about to empty this package's modules, and a `__del__` may still log.
    for function, code in _changed:
        function.__code__ = code

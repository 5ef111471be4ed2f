"""What is added to the logging package, and where."""

from __future__ import annotations

import atexit
import logging
import sys

from . import console, handler_names, routing, snapshot, ticker, ways  # noqa: F401  (the additions call routing)
from .weave import woven

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType, FunctionType, ModuleType

_WAKE = "if _logloom.ticker.is_asleep: _logloom.ticker.wake()"
_END = "if _journey: _logloom.routing.end(_journey)"
_NOTE_MESSAGE = """\
_journey = _logloom.journey.current.get()
if _journey and _journey.created is self.__dict__.get("created"): _journey.message = _result"""
_USE_LEVELS = "if _logloom.levels.by_logger: return _logloom.levels.in_force(self, _logloom.levels.by_logger)[0]"
# The program may have put a new wrapper around its standard output.
_WATCH = "_logloom.console.watch(stream)"

# By module and method, the statements that `woven` adds. `_logloom` is this package.
_ADDITIONS = {
    "logging": {
        "Logger.isEnabledFor": {"before": _WAKE, "on_return": "if not _result: _logloom.ways.refused[self.name] += 1"},
        "Logger.getEffectiveLevel": {"before": _USE_LEVELS},
        "Logger.callHandlers": {"before": "_journey = _logloom.routing.begin(self, record)", "after": _END},
        "Filterer.filter": {"on_return": "if not _result: _logloom.routing.note_filtered(self, f, record)"},
        "Handler.__init__": {"before": f"_logloom.ways.forget_handlers()\n{_WAKE}"},
        "Handler.handle": {
            "before": "_journey = _logloom.routing.enter_handler(self, record)",
            "on_return": "if not _result: _logloom.routing.note_refused(self)",
            "on_error": "_logloom.routing.note_failed(self)",
            "after": _END,
        },
        "Handler.handleError": {"before": "_logloom.routing.note_failed(self)"},
        "StreamHandler.__init__": {"after": _WATCH},
        "StreamHandler.setStream": {"before": _WATCH},
        "LogRecord.getMessage": {"on_return": _NOTE_MESSAGE},
    },
    "logging.handlers": {
        "QueueListener.__init__": {"before": "_logloom.handler_names.listeners.add(self)"},
    },
}


def install(module: ModuleType) -> list[tuple[FunctionType, CodeType]]:
    """Returns each method with the code that it had. Changes nothing if any one cannot be changed."""
    source = module.__loader__.get_source(module.__name__)  # type: ignore[union-attr]
    if source is None:
        raise LookupError(f"this Python has no source for {module.__name__}")
    lines = source.split("\n")
    changes = []
    for name, additions in _ADDITIONS[module.__name__].items():
        owner, method = name.split(".")
        original = vars(getattr(module, owner))[method]
        while hasattr(original, "__wrapped__"):
            original = original.__wrapped__
        if original.__globals__ is not vars(module):
            raise LookupError(f"something else has replaced {name}")
        changes.append((getattr(module, owner), original, woven(original, lines, **additions)))

    vars(module)["_logloom"] = sys.modules["_logloom"]
    originals = []
    for kind, original, copy in changes:
        if vars(kind)[original.__name__] is original:
            # Python calls a function more slowly once its code has been replaced.
            setattr(kind, original.__name__, copy)
            originals.append((copy, original.__code__))
        else:
            # A tracer that started before this package did has wrapped it.
            originals.append((original, original.__code__))
            original.__code__ = copy.__code__
    if module is logging:
        _begin()
    return originals


def _begin() -> None:
    console.emit_code = logging.StreamHandler.emit.__code__
    handler_names.standard_handle = logging.Handler.handle
    ticker.reporters[:] = [snapshot.report, ways.report]
    ticker.resetters[:] = [snapshot.reset, ways.reset]
    # Exit handlers run last to first, so this one sees the set-up before logging's own closes the handlers.
    atexit.register(snapshot.report_for_good)
    ticker.wake()

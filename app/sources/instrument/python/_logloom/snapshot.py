"""Describes the loggers and handlers as they stand. The levels in it are the program's own."""

from __future__ import annotations

import logging
import sys

from . import FAULTS, outbox, ticker, ways
from .handler_names import all_loggers, filter_name, listener_of, name_all, stream_name, targets_of
from .values import as_data, class_name

# The attributes that say where a standard handler writes, under the names that its constructor gives them.
# Credentials are not among them.
_OPTIONS = {
    "RotatingFileHandler": ("filename", "maxBytes", "backupCount"),
    "TimedRotatingFileHandler": ("filename", "when", "backupCount"),
    "WatchedFileHandler": ("filename",),
    "FileHandler": ("filename",),
    "StreamHandler": (),
    "NullHandler": (),
    "MemoryHandler": ("capacity", "flushLevel"),
    "QueueHandler": (),
    "DatagramHandler": ("host", "port"),
    "SocketHandler": ("host", "port"),
    "HTTPHandler": ("host", "url"),
    "SMTPHandler": ("mailhost", "fromaddr", "toaddrs", "subject"),
    "SysLogHandler": ("address",),
}
_STYLES = {logging.StrFormatStyle.__name__: "{", logging.StringTemplateStyle.__name__: "$"}
_DEBUG_FILTERS = {"django.utils.log.RequireDebugTrue": True, "django.utils.log.RequireDebugFalse": False}

_last: object = None
_is_final = False


def reset() -> None:
    global _last
    _last = None


def report() -> None:
    global _last
    # A child that was forked only to run another program has nothing to report.
    if _is_final or (_last is None and ticker.is_asleep):
        return
    described = _describe()
    if described != _last:
        _last = described
        ways.forget_handlers()
        outbox.tell("setup", described)


def report_for_good() -> None:
    global _is_final
    try:
        report()
    except FAULTS:
        pass
    _is_final = True


def _describe() -> dict[str, object]:
    named = name_all()
    names = {key: name for key, (name, _) in named.items()}
    loggers = [
        {
            "name": logger.name,
            "level": logger.level,
            "propagate": bool(logger.propagate),
            "disabled": bool(logger.disabled),
            "handlers": [names[id(handler)] for handler in logger.handlers],
            "filters": _filters(logger),
        }
        for logger in all_loggers()
    ]
    handlers = dict(named.values())
    last_resort = handlers.pop("lastResort", None)
    return {
        "loggers": loggers,
        "handlers": [_handler(name, handler, names) for name, handler in handlers.items()],
        "disable": logging.root.manager.disable,
        "hasRecordFactory": logging.getLogRecordFactory() is not logging.LogRecord,
        "hasUsualLastResort": last_resort is vars(logging).get("_defaultLastResort")
        and getattr(last_resort, "level", None) == logging.WARNING,
    }


def _filters(owner: logging.Filterer) -> list[dict[str, object]]:
    return [
        {
            "name": filter_name(each),
            "class": class_name(type(each)),
            "logger": each.name if type(each) is logging.Filter else None,
            "passes": _verdict(each),
        }
        for each in list(owner.filters)
    ]


def _verdict(each: object) -> bool | None:
    """What one of Django's debug filters answers for every record. None for any other filter."""
    wanted = _DEBUG_FILTERS.get(class_name(type(each)))
    if wanted is None:
        return None
    # Asking the lazy settings themselves could load them.
    settings = vars(sys.modules["django.conf"].settings).get("_wrapped")
    debug = getattr(settings, "DEBUG", None)
    return None if debug is None else bool(debug) == wanted


def _handler(name: str, handler: logging.Handler, names: dict[int, str]) -> dict[str, object]:
    own = {**vars(handler), "filename": vars(handler).get("baseFilename")}
    standard = (each for each in type(handler).__mro__ if each.__module__ in ("logging", "logging.handlers"))
    base = next((each for each in standard if each.__name__ in _OPTIONS), None)
    kind = base.__name__ if base else ""
    options = {key: as_data(own.get(key)) for key in _OPTIONS.get(kind, ())}
    targets = [names[id(each)] for each in targets_of(handler)]
    if kind == "StreamHandler":
        stream = stream_name(handler)
        options["stream"] = f"ext://sys.{stream}" if stream else _stream_label(own.get("stream"))
    elif kind == "MemoryHandler" and targets:
        options["target"] = targets[0]
    elif kind == "QueueHandler":
        respects = getattr(listener_of(handler), "respect_handler_level", False)
        options.update(handlers=targets, respect_handler_level=bool(respects))
    return {
        "name": name,
        "class": class_name(type(handler)),
        "base": base and class_name(base),
        "level": handler.level,
        "filters": _filters(handler),
        "formatter": handler.formatter and _formatter(handler.formatter),
        "options": options,
    }


def _stream_label(stream: object) -> str:
    path = getattr(stream, "name", None) if type(stream).__module__ == "_io" else None
    return path if isinstance(path, str) else f"a {type(stream).__name__}"


def _formatter(formatter: logging.Formatter) -> dict[str, object]:
    own = getattr(formatter, "__dict__", {})
    style = own.get("_style")
    text, datefmt = getattr(style, "_fmt", None), own.get("datefmt")
    return {
        "class": class_name(type(formatter)),
        "format": text if isinstance(text, str) else "%(message)s",
        "datefmt": datefmt if isinstance(datefmt, str) else None,
        "style": _STYLES.get(type(style).__name__, "%"),
        "defaults": as_data(getattr(style, "_defaults", None) or {}),
    }

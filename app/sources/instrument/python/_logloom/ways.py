"""The ways that records take, and how many take each. A way is described once, and a record gives its number."""

from __future__ import annotations

import logging
from collections import defaultdict

from . import handler_names, levels, outbox
from .handler_names import filter_name
from .records import member
from .values import to_json

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .journey import Journey

_MOST_WAYS = 10_000

# By logger, the calls that its level has turned away since the last report.
refused: defaultdict[str, int] = defaultdict(int)


class Way:
    __slots__ = ("count", "emitters", "number", "reported")

    def __init__(self, number: int, emitters: str) -> None:
        # Zero is a way that the viewer has not been told of.
        self.number = number
        # The field of a record that names the handlers which emitted it.
        self.emitters = emitters
        self.count = self.reported = 0


_by_description: dict[str, Way] = {}
# A quicker way to the same. Its keys have handlers' ids in them.
_by_key: dict[tuple[object, ...], Way] = {}
_numbers = iter(range(1, _MOST_WAYS))


def forget_handlers() -> None:
    """For when the set-up has changed. A new handler can even have the id of one that has gone."""
    _by_key.clear()


def reset() -> None:
    global _numbers
    _numbers = iter(range(1, _MOST_WAYS))
    for table in (refused, _by_description, _by_key):
        table.clear()


def taken(journey: Journey, level: int) -> Way:
    logger = journey.logger
    parts: list[object] = [level, levels.revision, *journey.outcomes.items()]
    while logger is not None:
        parts += logger.name, logger.level, logger.propagate
        for handler in logger.handlers:
            parts += id(handler), handler.level
        logger = logger.parent
    key = tuple(parts)
    return _by_key.get(key) or _add(key, *_describe(journey, level))


def filtered(logger: logging.Logger, level: int, refuser: str) -> Way:
    key = (level, levels.revision, logger.name, refuser)
    return _by_key.get(key) or _add(key, {"level": level, "start": _start(logger, refuser)}, [])


def report() -> None:
    global refused
    turned_away, refused = refused, defaultdict(int)
    counts = []
    for way in list(_by_description.values()):
        count = way.count
        if count > way.reported:
            counts.append((way.number, count - way.reported))
            way.reported = count
    if counts or turned_away:
        outbox.tell("counts", {"ways": counts, "refused": [(str(name), n) for name, n in turned_away.items()]})


def _add(key: tuple[object, ...], description: dict[str, object], emitters: list[str]) -> Way:
    text = to_json(description)
    way = _by_description.get(text) or Way(next(_numbers, 0), member("handlers", ", ".join(emitters)))
    if way.number:
        if text not in _by_description:
            outbox.tell("way", [way.number, description])
        _by_key[key] = _by_description[text] = way
    return way


def _start(logger: logging.Logger, refuser: str | None) -> dict[str, object]:
    threshold, source = levels.in_force(logger, levels.by_logger)
    return {
        "logger": logger.name,
        "threshold": threshold,
        "source": source,
        "isChanged": source in levels.by_logger,
        "filters": [filter_name(each) for each in logger.filters],
        "refuser": refuser,
    }


def _describe(journey: Journey, level: int) -> tuple[dict[str, object], list[str]]:
    names = handler_names.name_all(journey.handlers)
    visited: set[int] = set()
    emitters: list[str] = []

    def visit(handler: logging.Handler) -> dict[str, object]:
        visited.add(id(handler))
        outcome, _, refuser = (journey.outcomes.get(id(handler)) or _unseen(handler, level)).partition(" ")
        name = names[id(handler)][0]
        if outcome == "emitted":
            emitters.append(name)
        filters = [filter_name(each) for each in handler.filters]
        return {"handler": name, "level": handler.level, "filters": filters, "outcome": outcome, "refuser": refuser}

    stops = []
    logger = journey.logger
    while logger is not None:
        parent = logger.parent and logger.parent.name
        visits = [visit(handler) for handler in logger.handlers]
        stops.append({"logger": logger.name, "parent": parent, "propagate": bool(logger.propagate), "visits": visits})
        logger = logger.parent if logger.propagate else None
    description: dict[str, object] = {"level": level, "stops": stops}
    if journey.logger is not None:
        description["start"] = _start(journey.logger, None)
        if not visited and logging.lastResort is not None:
            description["lastResort"] = visit(logging.lastResort)
    description["relayed"] = [visit(each) for each in journey.handlers if id(each) not in visited]
    return description, emitters


def _unseen(handler: logging.Handler, level: int) -> str:
    """What became of a record that `Handler.handle` did not get."""
    handle = type(handler).handle
    if level < handler.level:
        return "level"
    if handle is logging.NullHandler.handle:
        return "null"
    # With the standard method, an earlier handler must have raised an exception.
    return "skipped" if handle is handler_names.standard_handle else "emitted"

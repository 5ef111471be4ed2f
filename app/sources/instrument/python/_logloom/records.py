"""A record as a line of JSON, under the keys that the viewer's reader of JSON logs trusts most.

The line is put together from text, most of which is the same for each call from one place. Encoding
a dictionary each time took twice as long.
"""

from __future__ import annotations

import logging
import traceback
from _json import encode_basestring_ascii as quoted
from operator import itemgetter
from time import time

from . import FAULTS, levels
from .values import as_data, harmless, to_json

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .journey import Journey

_PLAIN = {str, int, float, bool, type(None)}
_PLACE = (
    *("name", "levelname", "levelno", "pathname", "filename", "module", "lineno", "funcName"),
    *("process", "processName", "thread", "threadName"),
)
_CALL = ("msg", "args", "exc_info", "exc_text", "stack_info", "created", "msecs", "relativeCreated")
_STANDARD_COUNT = len(_PLACE) + len(_CALL)
# A formatter adds the first two, and Python 3.12 the third.
_KNOWN = {*_PLACE, *_CALL, "message", "asctime", "taskName"}
# An `extra` with one of these names would be taken for a part of the record itself.
_RESERVED = {"timestamp", "@timestamp", "logger", "record.message", "exception", "handlers", "handler_output"}
_MOST_PLACES = 5000
_LARGE = 10**18

_place_of = itemgetter(*_PLACE)
_call_of = itemgetter(*_CALL)
# The members that stand before the message, and those that stand last.
_texts_by_place: dict[tuple[object, ...], tuple[str, str]] = {}


def unformatted_message(record: logging.LogRecord, journey: Journey) -> str:
    """For a record whose message no handler has asked for, so that its arguments have not been evaluated."""
    logger = journey.logger
    # Without the user's change of level there would be no such record, so the program expects nothing of it.
    if logger is not None and levels.by_logger and record.levelno < levels.in_force(logger, {})[0]:
        try:
            return record.getMessage()
        except Exception:
            pass
    template, arguments = str(harmless(record.msg)), harmless(record.args)
    try:
        return template % arguments if arguments else template
    except FAULTS:
        return f"{template} {arguments}"


def record_json(own: dict[str, Any], message: str, more: str) -> str:
    """`own` are the record's attributes, and `more` is further members, each with a comma before it."""
    try:
        template, arguments, raised, raised_text, stack, created, msecs, relative = _call_of(own)
        first, last = _texts_by_place.get(_place_of(own)) or _place_texts(own)
    except KeyError:
        # A formatter has taken an attribute away.
        return record_json({**dict.fromkeys(_PLACE + _CALL), "created": time(), **own}, message, more)
    except TypeError:
        first, last = _place_texts(own)
    asctime, task = own.get("asctime"), own.get("taskName")
    if len(own) > _STANDARD_COUNT + (asctime is not None) + ("message" in own) + ("taskName" in own):
        more = _extras(own) + more
    if type(template) is not str:
        more += member("msg", template)
    elif template != message:
        more = f'{more},"msg":{quoted(template)}'
    if type(arguments) is not tuple:
        more += "" if arguments is None else member("args", arguments)
    elif arguments:
        more += _arguments(arguments)
    if raised or raised_text or stack:
        more += _stacks(raised, raised_text, stack)
    if task is not None:
        last += member("taskName", task)
    if asctime is not None:
        last += f',"asctime":{quoted(asctime)}' if type(asctime) is str else member("asctime", asctime)
    try:
        # Whole numbers are much quicker to write than fractions.
        last = f'{last},"msecs":{int(msecs)},"relativeCreated":{int(relative * 1000)}e-3'
    except FAULTS:
        last += member("msecs", msecs) + member("relativeCreated", relative)
    return f'{{"timestamp":{int(created * 1e6)}{first},"message":{quoted(message)}{more}{last}}}'


def member(key: str, value: object) -> str:
    return f",{quoted(key)}:{quoted(value) if type(value) is str else to_json(as_data(value))}"


def _place_texts(own: dict[str, Any]) -> tuple[str, str]:
    # A formatter may have padded or decorated the record's own name for its level.
    level = logging._levelToName.get(own["levelno"]) or own["levelname"]
    texts = (
        member("levelname", level) + member("logger", own["name"]),
        "".join(member(key, own[key]) for key in _PLACE[2:]),
    )
    if all(type(own[key]) in _PLAIN for key in _PLACE):
        if len(_texts_by_place) >= _MOST_PLACES:
            _texts_by_place.clear()
        _texts_by_place[_place_of(own)] = texts
    return texts


def _extras(own: dict[str, Any]) -> str:
    text = ""
    for key in list(own):
        if key not in _KNOWN:
            name = key if type(key) is str else str(harmless(key))
            text += member(f"extra_{name}" if name in _RESERVED else name, own[key])
    return text


def _arguments(arguments: tuple[object, ...]) -> str:
    text = ""
    for each in arguments:
        if type(each) is str:
            text = f"{text},{quoted(each)}"
        elif type(each) is int and -_LARGE < each < _LARGE:
            text = f"{text},{each}"
        else:
            text = f"{text},{to_json(as_data(each))}"
    return f',"args":[{text[1:]}]'


def _stacks(raised: Any, text: object, stack: object) -> str:
    if not text and isinstance(raised, tuple) and raised and raised[0] is not None:
        text = "".join(traceback.format_exception(*raised)).rstrip("\n")
    return "".join(member(key, value) for key, value in {"exc_text": text, "stack_info": stack}.items() if value)

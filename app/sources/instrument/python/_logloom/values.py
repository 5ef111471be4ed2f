"""Turns a program's values into JSON and text without running any of its code.

A `__str__` can use up an iterator, count its calls or query a database, so only the standard library's are called.
"""

from __future__ import annotations

import _json

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_TRUSTED_MODULES = {"datetime", "decimal", "enum", "fractions", "ipaddress", "pathlib", "uuid"}
_TRUSTED_CLASSES = (object, type, str, int, bool, float, complex, bytes, bytearray, range, type(None))
_MOST_VALUES = 10_000
_DEEPEST = 16
_LONGEST_INTEGER_BITS = 2000


def _refuse(value: object) -> None:
    raise TypeError


_encode = _json.make_encoder(None, _refuse, _json.encode_basestring_ascii, None, ":", ",", False, False, False)


def to_json(value: object) -> str:
    """Raises TypeError or ValueError unless the value is plain data."""
    return "".join(_encode(value, 0))


def class_name(kind: type) -> str:
    return kind.__qualname__ if kind.__module__ == "builtins" else f"{kind.__module__}.{kind.__qualname__}"


class _Text:
    """Stands for a value whose own text cannot be asked for."""

    def __init__(self, text: str) -> None:
        self._text = text

    def __repr__(self) -> str:
        return self._text


def harmless(value: object) -> Any:
    """A copy on which `str`, `repr` and `%` run none of the program's code."""
    return _copy(value, _DEEPEST, [_MOST_VALUES])


def as_data(value: object) -> object:
    """A copy that `to_json` takes. A UUID, Decimal, datetime or Path becomes its text."""
    return _data(value if type(value) in (str, float, bool) else harmless(value))


def _copy(value: Any, depth: int, budget: list[int]) -> object:
    # `isinstance` would ask a lazy object for its `__class__`, and so evaluate it.
    kind = type(value)
    budget[0] -= 1
    if kind is str or kind is float or value is None:
        return value
    if issubclass(kind, int) and int.bit_length(value) > _LONGEST_INTEGER_BITS:
        return _Text("<int>")
    if depth > 0 and budget[0] > 0:
        if issubclass(kind, dict) and dict.__len__(value) <= budget[0]:
            pairs = list(dict.items(value))
            return {_key(key, budget): _copy(item, depth - 1, budget) for key, item in pairs}
        for base in (tuple, list, set, frozenset):
            if issubclass(kind, base) and base.__len__(value) <= budget[0]:
                items = [_copy(item, depth - 1, budget) for item in list(base.__iter__(value))]
                return tuple(items) if base is tuple else items
        if issubclass(kind, BaseException):
            return _exception(value, depth, budget)
        if hasattr(kind, "__dataclass_fields__") and hasattr(value, "__dict__"):
            shown = {name for name, field in kind.__dataclass_fields__.items() if field.repr}
            return _copy({name: item for name, item in vars(value).items() if name in shown}, depth, budget)
    if _has_trusted_text(kind):
        return value
    return str.__str__(value) if issubclass(kind, str) else _Text(f"<{class_name(kind)}>")


def _key(key: object, budget: list[int]) -> object:
    return key if type(key) in (str, int) else str(_copy(key, 2, budget))


def _exception(error: BaseException, depth: int, budget: list[int]) -> object:
    has_plain_arguments = all(type(each) in _TRUSTED_CLASSES for each in error.args)
    if has_plain_arguments and all(each.__module__ == "builtins" for each in _text_owners(type(error))):
        return error
    arguments = ", ".join(repr(_copy(each, depth - 1, budget)) for each in error.args)
    return _Text(f"{type(error).__name__}({arguments})")


def _text_owners(kind: type) -> list[type]:
    return [next(each for each in kind.__mro__ if name in vars(each)) for name in ("__str__", "__repr__")]


def _has_trusted_text(kind: type) -> bool:
    return all(
        owner in _TRUSTED_CLASSES or owner.__module__.partition(".")[0].lstrip("_") in _TRUSTED_MODULES
        for owner in _text_owners(kind)
    )


def _data(value: Any) -> object:
    kind = type(value)
    if kind is dict:
        return {str(key): _data(item) for key, item in value.items()}
    if kind is list or kind is tuple:
        return [_data(item) for item in value]
    # JSON has no NaN and no infinity, and for those the difference is not zero.
    is_plain = value is None or kind in (str, int, bool) or (kind is float and value - value == 0)
    return value if is_plain else str(value)

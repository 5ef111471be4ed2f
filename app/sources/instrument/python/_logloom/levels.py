"""The levels that the user has set. They lie over the program's own, which are never touched."""

from __future__ import annotations

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from logging import Logger

by_logger: dict[str, int] = {}
# The viewer numbers each state of the levels.
revision = 0

_path = ""
_has_just_changed = False


def watch(folder: str) -> None:
    global _path
    _path = os.path.join(folder, "levels")
    read_file()


def read_file() -> None:
    """The viewer keeps the levels in a file too, so that a new process need not wait for them."""
    try:
        with open(_path, "rb") as file:
            _apply(file.read().rstrip(b"\n"))
    except OSError:
        pass


def update(lines: list[bytes]) -> None:
    global _has_just_changed
    # A thread that was in the middle of a check may have cached the old answer after the change.
    if _has_just_changed:
        _has_just_changed = False
        _clear_caches()
    for line in lines:
        _apply(line)


def forget() -> None:
    """For when the viewer has gone, and nobody could undo a change."""
    global by_logger
    by_logger = {}
    _clear_caches()


def in_force(logger: Logger, changed: dict[str, int]) -> tuple[int, str]:
    """A logger's effective level under those changes, and the name that it comes from."""
    at: Logger | None = logger
    while at is not None:
        level = changed.get(at.name, at.level)
        if level:
            return level, at.name
        # A name such as `gunicorn` can have a level although only its descendants exist.
        name = at.name.rpartition(".")[0]
        while name and (at.parent is None or name != at.parent.name):
            if changed.get(name):
                return changed[name], name
            name = name.rpartition(".")[0]
        at = at.parent
    return 0, "root"


def _apply(line: bytes) -> None:
    """A line is the revision, then `LEVEL NAME` for each logger, with tabs between them."""
    global by_logger, revision, _has_just_changed
    try:
        number, *entries = line.decode().split("\t")
        given = {name: int(level) for level, _, name in (entry.partition(" ") for entry in entries)}
        if int(number) <= revision:
            return
    except ValueError:
        return
    by_logger, revision, _has_just_changed = given, int(number), True
    _clear_caches()


def _clear_caches() -> None:
    """It does without logging's lock, which gevent replaces with one that a real thread must not take."""
    root = getattr(sys.modules.get("logging"), "root", None)
    if hasattr(root, "manager") and root is not None:
        for logger in [root, *root.manager.loggerDict.copy().values()]:
            getattr(logger, "_cache", {}).clear()

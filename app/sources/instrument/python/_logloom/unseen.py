"""Keeps this package's wrappers out of the program's tracebacks."""

from __future__ import annotations


def hide_frame(error: BaseException) -> None:
    """Call just before a bare `raise`. Python 3.10 and older keep the frame all the same."""
    if error.__traceback__ is not None:
        error.__traceback__ = error.__traceback__.tb_next

"""The thread that takes level changes, sends what is queued, and reports the set-up and the counts.

The `threading` module does not know of it, and it takes no signal. It is stopped before a fork, so that
Python has no thread to warn of, and each side's next logging call starts it again.
"""

from __future__ import annotations

import _signal  # type: ignore[import-not-found]
import _thread
import os
import sys
from _thread import allocate_lock, start_new_thread
from time import sleep as pause

from . import FAULTS, levels, outbox

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable

_TICK_SECONDS = 0.1
_BUSY_TICK_SECONDS = 0.01
_REPORT_SECONDS = 0.4

is_asleep = True
# Each sends what is new since it was last called.
reporters: list[Callable[[], None]] = []
# Each forgets what a forked child's parent has sent.
resetters: list[Callable[[], None]] = []

_threads: list[_Thread] = []
_reported_drops = 0


def wake() -> None:
    global is_asleep
    is_asleep = False
    if outbox.is_open:
        levels.read_file()
        try:
            _threads.append(_Thread())
        except RuntimeError:
            # No thread can be had. Records are still sent, and the rest at the end.
            pass


def sleep() -> None:
    global is_asleep
    if is_asleep:
        return
    while _threads:
        _threads.pop().stop()
    report()
    outbox.flush()
    is_asleep = True


def begin_child() -> None:
    global is_asleep, _reported_drops
    is_asleep, _reported_drops = True, 0
    _threads.clear()
    for reset in resetters:
        reset()


def report() -> None:
    global _reported_drops
    for reporter in reporters:
        try:
            reporter()
        except FAULTS:
            # The program was halfway through a change. The next report has it.
            pass
    lost, _reported_drops = outbox.dropped - _reported_drops, outbox.dropped
    if lost > 0:
        outbox.tell("dropped", lost)


class _Thread:
    def __init__(self) -> None:
        self._go_on, self._running = allocate_lock(), allocate_lock()
        self._go_on.acquire()
        self._running.acquire()
        self._native_id = 0
        if sys.platform == "win32":
            start_new_thread(self._run, ())
            return
        # A new thread inherits the mask.
        mask = _signal.pthread_sigmask(_signal.SIG_BLOCK, ())
        try:
            _signal.pthread_sigmask(_signal.SIG_BLOCK, _signal.valid_signals())
            start_new_thread(self._run, ())
        finally:
            _signal.pthread_sigmask(_signal.SIG_SETMASK, mask)

    def stop(self) -> None:
        self._go_on.release()
        self._running.acquire(timeout=1)
        # Python counts the threads that the system has, and this one outlives its function by a moment.
        if sys.platform != "linux":
            pause(0.002)
        for _ in range(2000):
            if not os.path.exists(f"/proc/self/task/{self._native_id}"):
                break
            pause(0.0001)

    def _run(self) -> None:
        try:
            self._native_id = _thread.get_native_id() if sys.platform == "linux" else 0
            since_report = _REPORT_SECONDS - _TICK_SECONDS
            while outbox.is_open:
                seconds = _BUSY_TICK_SECONDS if outbox.has_queue() else _TICK_SECONDS
                if self._go_on.acquire(timeout=seconds):
                    break
                levels.update(outbox.receive())
                outbox.tick()
                since_report += seconds
                if since_report >= _REPORT_SECONDS and not outbox.is_full:
                    since_report = 0
                    report()
        except Exception:
            # Python would print it among the program's own output.
            pass
        finally:
            self._running.release()

"""Does all that could tell on an instrument. Its output has to be the same with one and without."""

import os
import signal
import sys
import warnings

# These would hide a program's own files of the same names.
print(sorted({"logging", "json", "socket", "threading", "typing", "queue"} & set(sys.modules)))
print([entry for entry in sys.path if "spool" in entry], getattr(sys, "customized", None))

import logging  # noqa: E402
import logging.handlers  # noqa: E402
import threading  # noqa: E402
import traceback  # noqa: E402

warnings.simplefilter("always")
log = logging.getLogger("shop.db")
log.warning("to the last resort")
log.info("to nowhere")
print(logging.root.handlers)
logging.warning("this makes a handler")
logging.root.handlers[0].setFormatter(logging.Formatter("%(funcName)s:%(lineno)d %(module)s %(message)s"))


class Counted:
    calls = 0

    def __str__(self):
        Counted.calls += 1
        return f"call {Counted.calls}"

    __repr__ = __str__


class Frames(logging.Handler):
    """Finds its caller by counting frames, as the usual bridge to loguru does."""

    def emit(self, record):
        print(sys._getframe(6).f_code.co_name, sorted(vars(record)))


def refuse(record):
    raise LookupError("from a filter")


def places():
    log.warning("here %s", Counted(), extra={"thing": Counted()})
    log.warning("my caller", stacklevel=2)
    log.warning("a stack", stack_info=True)
    log.warning("%d", "a logging error")


def lazily():
    held = logging.handlers.MemoryHandler(10, target=logging.root.handlers[0])
    quiet = logging.getLogger("quiet")
    quiet.propagate = False
    quiet.addHandler(held)
    quiet.warning("formatted later, %s", Counted())
    held.setLevel("ERROR")
    quiet.warning("never formatted, %s", [Counted()])
    held.flush()
    print(Counted.calls)


def raising():
    frames = Frames()
    log.addHandler(frames)
    log.warning("counted")
    frames.addFilter(refuse)
    for call in (lambda: log.warning("raises"), lambda: log.isEnabledFor("INFO")):
        try:
            call()
        except (LookupError, TypeError):
            traceback.print_exc()
    log.removeHandler(frames)


def forking():
    for _ in range(20):
        log.debug("this would wake a thread")
        pid = os.fork()
        if pid == 0:
            log.warning("from a child")
            os._exit(7)
        print(os.WEXITSTATUS(os.waitpid(pid, 0)[1]))


def signals():
    log.debug("this would wake a thread")
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGUSR1])
    os.kill(os.getpid(), signal.SIGUSR1)
    print(signal.sigwait([signal.SIGUSR1]), threading.active_count(), os.open(os.devnull, os.O_RDONLY))


class Last:
    def __del__(self, warn=log.warning):
        warn("as Python ends")


last = Last()
for part in (places, lazily, raising, forking, signals):
    part()
raise KeyError("uncaught")

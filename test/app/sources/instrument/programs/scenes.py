"""Small programs, chosen by the first argument."""

import contextlib
import dataclasses
import datetime
import decimal
import io
import logging
import logging.config
import logging.handlers
import multiprocessing
import os
import pathlib
import queue
import signal
import socket
import subprocess
import sys
import threading
import time
import uuid

log = logging.getLogger("shop.db")


def wait_for(name):
    while not os.path.exists(name):
        time.sleep(0.01)


@dataclasses.dataclass
class Customer:
    name: str
    password: str = dataclasses.field(repr=False)


class Lazy:
    def __repr__(self):
        raise AssertionError("evaluated")


def everything():
    logging.basicConfig(level="INFO", format="%(message).3s")
    errors = logging.FileHandler("errors.log")
    errors.name = "errors"
    errors.setLevel("ERROR")
    log.addHandler(errors)
    print("a", "print")
    loop = []
    loop.append(loop)
    extra = {
        "id": uuid.UUID(int=1),
        "price": decimal.Decimal("1.50"),
        "at": datetime.datetime(2025, 1, 6, 9),
        "path": pathlib.PurePosixPath("/srv/shop"),
        "customer": Customer("Zoë", "secret"),
        "lazy": Lazy(),
        "ratio": float("nan"),
        "logger": "an extra",
        "loop": loop,
    }
    log.info("order %d", 7, extra=extra)
    try:
        {}["card"]
    except KeyError:
        log.exception("failed")
    os.write(2, b"from an extension\n")
    subprocess.run(["echo", "from a child"], check=True)
    raise ValueError("uncaught")


class Printer(logging.Handler):
    def emit(self, record):
        print(f"<{record.getMessage()}>" if record.levelno < logging.ERROR else "cannot reach the pager")


def consoles():
    sys.stdout = io.TextIOWrapper(sys.stdout.buffer, line_buffering=True)
    logging.basicConfig(handlers=[logging.StreamHandler(sys.stdout), logging.StreamHandler(), Printer()])
    log.warning("one line")
    log.error("another")


def work(records):
    if records:
        logging.root.handlers = [logging.handlers.QueueHandler(records)]
    log.debug("from %s", multiprocessing.current_process().name)


def workers():
    logging.basicConfig()
    for method in ("fork", "spawn", "forkserver"):
        worker = multiprocessing.get_context(method).Process(target=work, args=(None,), name=method)
        worker.start()
        worker.join()
    log.warning("before exec")
    os.execv(sys.executable, [sys.executable, "-c", "import logging; logging.getLogger('shop').debug('after exec')"])


def queues():
    global listener
    records = queue.Queue()
    console = logging.StreamHandler()
    listener = logging.handlers.QueueListener(records, console)
    logging.basicConfig(handlers=[logging.handlers.QueueHandler(records)], level="DEBUG")
    listener.start()
    for number in range(200):
        log.info("queued %d", number)
    context = multiprocessing.get_context("spawn")
    shared = context.Queue()
    worker = context.Process(target=work, args=(shared,), name="a worker")
    worker.start()
    log.handle(shared.get())
    worker.join()
    log.handle(logging.makeLogRecord({"name": "far", "levelno": 20, "msg": "from another machine"}))
    listener.stop()


def daemon():
    logging.basicConfig(filename="daemon.log")
    log.warning("before")
    logging.root.handlers[0].close()
    os.closerange(3, 1024)
    own, other = socket.socketpair()
    for descriptor in range(10, 750):
        with contextlib.suppress(OSError):
            os.dup2(own.fileno(), descriptor)
    os.dup2(os.open("stdout.txt", os.O_WRONLY | os.O_CREAT), 1)
    log.warning("after")
    print("to a file")
    other.setblocking(False)
    with contextlib.suppress(BlockingIOError):
        sys.exit(f"the program's own socket got {other.recv(100)}")
    os.kill(os.getpid(), signal.SIGKILL)


def flood():
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    logging.basicConfig()
    log.warning("ready")
    wait_for("go")
    for number in range(3000):
        log.warning("%d %s", number, "x" * 4000)
    pathlib.Path("done").touch()


def rush():
    logging.basicConfig(filename="rush.log")
    for number in range(1000):
        log.warning("%d", number)
    os._exit(0) if sys.argv[2] == "exit" else os.kill(os.getpid(), signal.SIGKILL)


def crowd():
    """Threads and a signal handler log at once, through a wrapper such as Sentry's, under a stopped clock."""
    call_handlers = logging.Logger.callHandlers
    logging.Logger.callHandlers = lambda logger, record: call_handlers(logger, record)
    time.time, time.time_ns = lambda: float("1736154000"), lambda: 1736154000 * 10**9
    logging.basicConfig()
    alarms = []
    signal.signal(signal.SIGALRM, lambda *_: (alarms.append(0), log.warning("alarm")))
    signal.setitimer(signal.ITIMER_REAL, 0.002, 0.002)

    def count():
        for number in range(500):
            log.warning("%d", number)

    threads = [threading.Thread(target=count) for _ in range(3)]
    for thread in threads:
        thread.start()
    count()
    signal.setitimer(signal.ITIMER_REAL, 0)
    for thread in threads:
        thread.join()
    print(len(alarms), "alarms")


def levels():
    logging.basicConfig(level="WARNING")
    log.addFilter(lambda record: "secret" not in record.msg)
    log.setLevel("ERROR")
    for step in range(3):
        log.error("step %d", step)
        wait_for(f"step{step}")
        # A change takes a moment to arrive.
        while log.getEffectiveLevel() != int(pathlib.Path(f"step{step}").read_text() or -1):
            time.sleep(0.01)
            log.setLevel("ERROR" if step == 0 else "WARNING")
        log.debug("detail %d", step)
        log.error("a secret")
        if step == 0:
            subprocess.run([sys.executable, __file__, "late"], check=True)
    time.sleep(60)


def late():
    log.setLevel("CRITICAL")
    log.debug("from a late worker")


def configured():
    logging.getLogger("early")
    logging.config.dictConfig({"version": 1})
    handler = logging.StreamHandler()
    handler.name = "console"
    handler.setFormatter(logging.Formatter("%(levelname)s %(message)s"))
    logging.root.addHandler(handler)
    logging.getLogger("web").addHandler(handler)


if __name__ == "__main__":
    globals()[sys.argv[1]]()

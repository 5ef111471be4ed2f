"""Under gevent, greenlets take turns in the middle of a handler."""

from gevent import monkey

monkey.patch_all()

import logging  # noqa: E402
import os  # noqa: E402
import time  # noqa: E402

import gevent  # noqa: E402


class Slow(logging.StreamHandler):
    def filter(self, record):
        time.sleep(0.001)
        return record.args[0] % 2 == 0


logging.basicConfig(handlers=[Slow()])
gevent.joinall([gevent.spawn(logging.warning, "greenlet %d", number) for number in range(10)])
if os.fork() == 0:
    logging.warning("child %d", 0)
    os._exit(0)
os.wait()

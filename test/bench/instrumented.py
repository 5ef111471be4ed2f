"""Times logging calls on request, as the CPU time of all this process's threads.

Each line of the pipe named by the first argument asks for one round, which is answered on the second.
"""

import logging
import sys
import time

_, requests, answers, path = sys.argv
formatter = logging.Formatter("%(asctime)s %(levelname)s %(name)s %(message)s")
handlers = {"file": logging.FileHandler(path), "console": logging.StreamHandler()}
for handler in handlers.values():
    handler.setFormatter(formatter)
logging.root.setLevel("INFO")
log = logging.getLogger("shop.orders")


def paced(calls):
    """One record a millisecond. What the pauses alone cost is taken off."""
    times = [time.process_time()]
    for is_logging in (True, False):
        for number in range(calls):
            if is_logging:
                log.info("order %d placed by %s", number, "ann")
            time.sleep(0.001)
        times.append(time.process_time())
    return (2 * times[1] - times[0] - times[2]) / calls


with open(requests) as asked, open(answers, "w", buffering=1) as told:
    for request in asked:
        kind, calls = request.split()
        logging.root.handlers = [handlers.get(kind, handlers["file"])]
        call = log.debug if kind == "disabled" else log.info
        if kind == "paced":
            told.write(f"{paced(int(calls))}\n")
            continue
        began = time.process_time()
        for number in range(int(calls)):
            call("order %d placed by %s", number, "ann")
        # A queue that is still being sent counts too.
        time.sleep(0.11)
        told.write(f"{(time.process_time() - began) / int(calls)}\n")

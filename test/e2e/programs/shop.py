"""One small shop, as a Flask app and as a bare ASGI app. Each order asks a stock service through urllib3."""

import logging
import logging.handlers
import os

import flask
import urllib3

log = logging.getLogger("shop.orders")
db = logging.getLogger("shop.db")


def is_no_health_check(record):
    return "health" not in record.getMessage()


logging.basicConfig(level="INFO", format="%(asctime)s %(levelname)s %(name)s: %(message)s")
errors = logging.handlers.RotatingFileHandler("errors.log", maxBytes=1_000_000)
errors.name = "errors"
errors.setLevel("ERROR")
logging.getLogger("shop").addHandler(errors)
log.addFilter(is_no_health_check)


def order():
    db.debug("SELECT * FROM stock WHERE sku = %r", "A-7")
    urllib3.request("GET", os.environ["STOCK_URL"])
    log.info("health check")
    log.info("order placed", extra={"sku": "A-7"})
    return str(os.getpid())


wsgi = flask.Flask(__name__)
wsgi.get("/")(order)


async def asgi(scope, receive, send):
    if scope["type"] == "http":
        await send({"type": "http.response.start", "status": 200})
        await send({"type": "http.response.body", "body": order().encode()})

"""Plays the scenarios on standard input with CPython's logging. play.ts does the same with ours."""
import datetime
import importlib
import json
import logging
import logging.config
import logging.handlers
import os
import sys
import time

now = 0
time.time = lambda: now / 1000
time.time_ns = lambda: now * 1_000_000


def start_afresh():
    for module in (logging, logging.handlers, logging.config):
        importlib.reload(module)
    logging.addLevelName(25, "NOTICE")
    really_open = logging.FileHandler._open

    # A timed handler goes by its new file's date, which has to follow the made-up clock too.
    def open_and_date(handler):
        stream = really_open(handler)
        os.utime(handler.baseFilename, (time.time(), time.time()))
        return stream

    logging.FileHandler._open = open_and_date


def dict_config(config):
    for handler in config.get("handlers", {}).values():
        if "atTime" in handler:
            handler["atTime"] = datetime.time.fromisoformat(handler["atTime"])
    logging.config.dictConfig(config)


def file_config(text, disable):
    with open("logging.ini", "w", encoding="utf-8") as file:
        file.write(text)
    logging.config.fileConfig("logging.ini", disable_existing_loggers=disable, encoding="utf-8")


def wait(milliseconds):
    global now
    now += milliseconds


STEPS = {
    "wait": wait,
    "dictConfig": dict_config,
    "fileConfig": file_config,
    "basicConfig": lambda options: logging.basicConfig(**options),
    "disable": lambda level: logging.disable(level),
    "setLevel": lambda name, level: logging.getLogger(name).setLevel(level),
    "propagate": lambda name, value: setattr(logging.getLogger(name), "propagate", value),
    "addFilter": lambda name, passed: logging.getLogger(name).addFilter(logging.Filter(passed)),
    "dropWord": lambda name, word: logging.getLogger(name).addFilter(lambda record: word not in record.getMessage()),
    "log": lambda name, level, msg, args, extra: logging.getLogger(name).log(level, msg, *args, extra=extra),
}

for scenario in json.load(sys.stdin):
    os.makedirs(os.path.join(sys.argv[1], scenario["name"]))
    os.chdir(os.path.join(sys.argv[1], scenario["name"]))
    print("==", scenario["name"], file=sys.stderr)
    now = scenario["start"]
    start_afresh()
    for name, *values in scenario["steps"]:
        STEPS[name](*values)
    logging.shutdown()

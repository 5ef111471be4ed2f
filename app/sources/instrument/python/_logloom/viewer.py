"""Where the viewer is, and how this process introduces itself. Both come from the viewer's private folder."""

from __future__ import annotations

import os
import sys

from . import levels
from .link import Link
from .values import to_json


class Viewer:
    def __init__(self, folder: str) -> None:
        with open(os.path.join(folder, "address"), "rb") as file:
            pid, port, self._secret, self._password = file.read().decode().split("\n")
        self.pid = int(pid)
        self._folder = folder
        self._address = ("127.0.0.1", int(port)) if port else os.path.join(folder, "socket")
        self.begin_process()

    def begin_process(self) -> None:
        # A process id would not do, since it outlasts an exec.
        self._name = os.urandom(8).hex()

    def connect(self) -> Link:
        return Link(self._address, self._greeting(), self._password.encode())

    def leave_lines(self, lines: bytearray) -> None:
        """The viewer reads them once this process's connection has closed."""
        with open(os.path.join(self._folder, f"{self._name}.rest"), "ab") as file:
            file.write(self._greeting() + lines)

    def _greeting(self) -> bytes:
        hello = {
            "name": self._name,
            "pid": os.getpid(),
            "python": "{}.{}.{}".format(*sys.version_info),
            "levels": levels.revision,
            "secret": self._secret,
        }
        return f"hello {to_json(hello)}\n".encode()

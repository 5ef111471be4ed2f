"""Python imports this as it starts, because Logloom puts its folder on PYTHONPATH.

Every Python that the command starts finds it, so its syntax suits 2.7 too.
"""

import os
import sys

_folder = os.path.dirname(os.path.abspath(__file__))

# The program may be started by a Python that is older than the package is written for.
if sys.version_info >= (3, 8):  # noqa: UP036
    try:
        import _logloom.lifecycle

        _logloom.lifecycle.start(_folder)
    except Exception:
        # The program runs as it would have. Logloom says that no Python has reported.
        pass

sys.path[:] = [entry for entry in sys.path if os.path.abspath(entry) != _folder]

# Python 2 empties a module that nothing refers to.
_this_module = sys.modules.pop("sitecustomize")
# This runs the sitecustomize that ours hid. If there is none, `site` passes over the ImportError.
__import__("sitecustomize")

"""Reports a program's logging to Logloom, and applies the levels that the user sets there.

The program must not be able to tell. So nothing here imports a module that is written in Python
before the program does: that would hide a file of the program's own with the same name, and
would come before gevent's patching. What gevent replaces is imported by name, to keep the original.
"""

# What a strange record, logger or handler can make this package raise. Any other exception may come
# from one of the program's signal handlers, as a timeout's does, and has to reach the program.
FAULTS = (ArithmeticError, AttributeError, LookupError, RuntimeError, TypeError, ValueError)

"""Adds statements to a function of the standard library.

A wrapper would add a frame. That would show in tracebacks and in "Logging error" reports, and would mislead
handlers that count frames to find their caller. So the function is compiled again from its own source,
with its own file name and line numbers.
"""

from __future__ import annotations

import _ast

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FunctionType
    from typing import Any


def woven(
    method: FunctionType, lines: list[str], before: str = "", on_return: str = "", on_error: str = "", after: str = ""
) -> FunctionType:
    """A copy of a method, whose file has those lines, with statements added.

    `on_return` runs at each `return` with a value, which it can read as `_result`.
    `on_error` runs as an exception leaves the method, and `after` however it ends.
    """
    code = method.__code__
    owner = method.__qualname__.partition(".")[0]
    first = code.co_firstlineno
    indent = _indent(lines[first - 1])
    end = first
    while end < len(lines) and (lines[end].strip()[:1] in ("", "#") or _indent(lines[end]) > indent):
        end += 1
    module = _parse(f"class {owner}:" + "\n" * (first - 1) + "\n".join(lines[first - 1 : end]))
    function = module.body[0].body[0]
    if function.name != code.co_name:
        raise LookupError(f"the source of {owner}.{code.co_name} is not where its code says")

    body = _with_returns(function.body, on_return) if on_return else function.body
    clauses = [on_error and f"except BaseException:\n {on_error}\n raise", after and f"finally:\n {after}"]
    if any(clauses):
        (guarded,) = _statements("\n".join(["try: pass", *clauses]), first)
        guarded.body = body
        body = [guarded]
    function.body = _statements(before, first) + body
    defined: dict[str, Any] = {}
    exec(compile(module, code.co_filename, "exec", dont_inherit=True), method.__globals__, defined)
    copy: FunctionType = vars(defined[owner])[code.co_name]
    copy.__doc__ = method.__doc__
    return copy


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _parse(source: str) -> Any:
    return compile(source, "", "exec", _ast.PyCF_ONLY_AST, dont_inherit=True)


def _statements(source: str, line: int) -> list[Any]:
    """Parsed as if they all stood on that line."""
    statements: list[Any] = _parse(source).body
    nodes = list(statements)
    for node in nodes:
        if isinstance(node, list):
            nodes.extend(node)
        elif isinstance(node, _ast.AST):
            nodes.extend(vars(node).values())
            if hasattr(node, "lineno"):
                vars(node).update(lineno=line, end_lineno=line, col_offset=0, end_col_offset=0)
    return statements


def _with_returns(statements: list[Any], on_return: str) -> list[Any]:
    changed = []
    for statement in statements:
        if isinstance(statement, _ast.Return) and statement.value is not None:
            steps = _statements(f"_result = None\n{on_return}\nreturn _result", statement.lineno)
            steps[0].value = statement.value
            changed += steps
            continue
        for part in ("body", "orelse", "handlers"):
            if hasattr(statement, part):
                setattr(statement, part, _with_returns(getattr(statement, part), on_return))
        changed.append(statement)
    return changed

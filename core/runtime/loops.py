"""Rewrites a kernel's innermost `for ... in range` loops as `while` loops, before it is compiled.

Older numba, such as Debian 12's 0.56, does not vectorise a `range` loop that is nested in another
loop and writes to an array. It does vectorise the same loop written with `while`. There that makes
variograms, kriging, GOS and GWLR 1.9 to 2.9 times as fast. numba 0.61 and 0.68 gain nothing, and
get the code as it is written. The meaning does not change.
"""

from __future__ import annotations

import ast
import inspect
import types
from typing import Any

_LEFT_ALONE = (ast.For, ast.While, ast.Break, ast.Continue)


class _Rewriter(ast.NodeTransformer):
    def visit_For(self, loop: ast.For) -> Any:
        inside = [node for statement in loop.body for node in ast.walk(statement)]
        call, counter = loop.iter, loop.target
        if (
            any(isinstance(node, _LEFT_ALONE) for node in inside)
            or loop.orelse
            or not (isinstance(counter, ast.Name) and isinstance(call, ast.Call))
            or ast.unparse(call.func) != "range"
            or len(call.args) > 2
        ):
            return self.generic_visit(loop)
        start, stop = ["0", *map(ast.unparse, call.args)][-2:]
        at, end = f"at_{loop.lineno}", f"end_{loop.lineno}"
        template = (
            f"{at}, {end} = {start}, {stop}\nwhile {at} < {end}: {counter.id} = {at}; {at} += 1"
        )
        statements: Any = ast.parse(template).body
        for node in (node for statement in statements for node in ast.walk(statement)):
            ast.copy_location(node, loop)
        statements[1].body[1:1] = loop.body
        return statements


def straighten_loops(function: Any) -> None:
    """Replace the code of a module-level function, if its source can be had."""
    try:
        lines, first = inspect.getsourcelines(function)
    except OSError:
        return
    tree = _Rewriter().visit(ast.parse("\n" * (first - 1) + "".join(lines)))
    module = compile(tree, function.__code__.co_filename, "exec")
    codes = (item for item in module.co_consts if isinstance(item, types.CodeType))
    function.__code__ = next(code for code in codes if code.co_name == function.__name__)

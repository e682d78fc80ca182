"""Prints a package's import graph as JSON, by CPython's own parser and module finder. Runs none of its code."""

import ast
import json
import os
import sys
from functools import cache
from importlib.machinery import PathFinder
from importlib.util import resolve_name

KINDS = ["load", "lazy", "type"]
IMPORT_CALLS = ("import_module", "importlib.import_module", "__import__")
root = os.path.abspath(sys.argv[1])
top = os.path.basename(root)


@cache
def find(name):
    """The source file of a module (None for a namespace package) and its folders, or None."""
    parent, _, last = name.rpartition(".")
    if not parent and name != top:
        return None
    folders = (find(parent) or (None, []))[1] if parent else [os.path.dirname(root)]
    spec = PathFinder.find_spec(last, folders) if folders else None
    if spec is None:
        return None
    source = spec.origin if spec.origin and spec.origin.endswith(".py") else None
    return source, list(spec.submodule_search_locations or [])


def kind_when(test, outcome):
    """The index of the kind of an import that runs only when `test` has this outcome."""
    if isinstance(test, ast.UnaryOp) and isinstance(test.op, ast.Not):
        return kind_when(test.operand, not outcome)
    if isinstance(test, ast.BoolOp):
        needs_all = isinstance(test.op, ast.And) == outcome
        return (max if needs_all else min)(kind_when(value, outcome) for value in test.values)
    if isinstance(test, ast.Compare) and ast.unparse(test.comparators[0]) in ("True", "False"):
        affirms = isinstance(test.ops[0], (ast.Is, ast.Eq)) == test.comparators[0].value
        return kind_when(test.left, outcome == affirms)
    source = ast.unparse(test)
    if outcome and (source.split(".")[-1] == "TYPE_CHECKING" or source in ("False", "MYPY")):
        return 2
    operator = "==" if outcome else "!="
    return int(source in (f"__name__ {operator} '__main__'", f"'__main__' {operator} __name__"))


def imports(node, kind=0):
    if isinstance(node, (ast.Import, ast.ImportFrom)):
        yield node, kind
    elif isinstance(node, ast.If):
        yield from imports(node.test, kind)
        for outcome, body in ((True, node.body), (False, node.orelse)):
            for child in body:
                yield from imports(child, max(kind, kind_when(node.test, outcome)))
    else:
        if isinstance(node, ast.Call) and ast.unparse(node.func) in IMPORT_CALLS and node.args:
            name = getattr(node.args[0], "value", None)
            if isinstance(name, str) and not name.startswith("."):
                yield ast.Import([ast.alias(name)]), kind
        is_function = isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda))
        for child in ast.iter_child_nodes(node):
            yield from imports(child, max(kind, is_function))


def targets(node, package):
    if isinstance(node, ast.Import):
        return [find(alias.name) for alias in node.names]
    module = resolve_name("." * node.level + (node.module or ""), package)
    return [find(f"{module}.{alias.name}") or find(module) for alias in node.names]


edges = {}
for folder, _, names in os.walk(root):
    package = os.path.relpath(folder, os.path.dirname(root)).replace(os.sep, ".")
    for path in (os.path.join(folder, name) for name in names if name.endswith(".py")):
        with open(path, "rb") as file:
            tree = ast.parse(file.read())
        for node, kind in imports(tree):
            for source, _ in filter(None, targets(node, package)):
                if source:
                    pair = os.path.relpath(path, root), os.path.relpath(source, root)
                    edges[pair] = min(kind, edges.get(pair, kind))

json.dump([{"from": a, "to": b, "kind": KINDS[kind]} for (a, b), kind in edges.items()], sys.stdout)

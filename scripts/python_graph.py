#!/usr/bin/env python3
"""Writes the graph of a Python package in apigraph's JSON Lines format.

    python_graph.py PACKAGE > package.jsonl
    apigraph ask --in package.jsonl "send a POST request"

PACKAGE is a folder, a .py file, or the name of an installed top-level package.
Its code is parsed and never run. Needs Python 3.9 or later, and nothing else.
"""

from __future__ import annotations

import argparse
import ast
import importlib.util
import json
import re
import sys
import textwrap
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)


@dataclass
class Declaration:
    owner: str
    module: str
    file: str
    name: str
    tree: ast.Module | ast.stmt

    @property
    def kind(self) -> str:
        if isinstance(self.tree, FUNCTIONS):
            return "method"
        return "package" if isinstance(self.tree, ast.Module) else "type" if isinstance(self.tree, ast.ClassDef) else "field"


class Library:
    """The declarations of a package, by the dotted name of the place where each is written."""

    def __init__(self) -> None:
        self.declared: dict[str, Declaration] = {}
        self.imported: dict[str, str] = {}  # "module.name" to what it stands for
        self.stars: dict[str, list[str]] = {}  # the modules of which a module imports *

    def add(self, key: str, d: Declaration) -> None:
        old = self.declared.get(key)
        if old and (old.kind == "package" or docstring(old.tree) or d.kind == "field"):
            return  # of overloads and a property's accessors, the documented one counts
        self.declared[key] = d

    def read(self, owner: str, scope: Declaration, tree: ast.AST) -> None:
        """Adds what a module or class declares, also under if and try."""
        for node in ast.iter_child_nodes(tree):
            if isinstance(node, (*FUNCTIONS, ast.ClassDef)):
                d = Declaration(owner, scope.module, scope.file, node.name, node)
                self.add(f"{owner}.{node.name}", d)
                if isinstance(node, ast.ClassDef):
                    self.read(f"{owner}.{node.name}", d, node)
            elif isinstance(node, (ast.Assign, ast.AnnAssign)):
                for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                    if isinstance(target, ast.Name) and not target.id.startswith("__"):
                        self.add(f"{owner}.{target.id}", Declaration(owner, scope.module, scope.file, target.id, node))
            elif isinstance(node, ast.Import):
                for alias in node.names:
                    top = alias.name.partition(".")[0]
                    self.imported[f"{owner}.{alias.asname or top}"] = alias.name if alias.asname else top
            elif isinstance(node, ast.ImportFrom):
                above = scope.file.split("/")[: -node.level] if node.level else []
                origin = ".".join(filter(None, [*above, node.module]))
                for alias in node.names:
                    if alias.name == "*":
                        self.stars.setdefault(owner, []).append(origin)
                    else:
                        self.imported[f"{owner}.{alias.asname or alias.name}"] = f"{origin}.{alias.name}"
            elif isinstance(node, (ast.If, ast.Try, ast.ExceptHandler)):
                self.read(owner, scope, node)

    def find(self, dotted: str, seen: frozenset[str] = frozenset()) -> str | None:
        """Follows imports and base classes to the declaration that a full name means."""
        if dotted in self.declared:
            return dotted
        if dotted in seen or "." not in dotted or len(seen) > 50:
            return None
        seen |= {dotted}
        if dotted in self.imported:
            return self.find(self.imported[dotted], seen)
        prefix, _, name = dotted.rpartition(".")
        owner = self.find(prefix, seen)
        places = [owner, *self.stars.get(owner, []), *self.bases(owner, seen)] if owner else []
        return next(filter(None, (self.find(f"{place}.{name}", seen) for place in places)), None)

    def meaning(self, d: Declaration, node: ast.AST, seen: frozenset[str] = frozenset()) -> str | None:
        """Returns the declaration that a name, written in d, means."""
        while isinstance(node, ast.Subscript):
            node = node.value
        if not isinstance(node, (ast.Name, ast.Attribute)):
            return None
        written = ast.unparse(node)
        first, _, rest = written.partition(".")
        return self.find(f"{d.owner}.{rest}" if first in ("self", "cls") else f"{d.module}.{written}", seen)

    def bases(self, key: str, seen: frozenset[str] = frozenset()) -> list[str]:
        d = self.declared[key]
        found = [self.meaning(d, base, seen) for base in getattr(d.tree, "bases", [])]
        return [base for base in found if base and base != key and self.declared[base].kind == "type"]

    def types(self, d: Declaration, annotation: ast.expr | None) -> Iterator[str]:
        for node in ast.walk(annotation) if annotation else []:
            quoted = re.findall(r"[\w.]+", node.value) if isinstance(node, ast.Constant) and isinstance(node.value, str) else []
            for key in [self.meaning(d, node), *(self.find(f"{d.module}.{name}") for name in quoted)]:
                if key and self.declared[key].kind == "type":
                    yield key

    def edges(self, key: str) -> Iterator[tuple[str, str]]:
        """Yields the target and the kind of each edge from a declaration, but for member."""
        d = self.declared[key]
        yield from ((base, "inherits") for base in self.bases(key))
        if isinstance(d.tree, ast.AnnAssign):
            yield from ((held, "holds") for held in self.types(d, d.tree.annotation))
        if not isinstance(d.tree, FUNCTIONS):
            return
        yield from ((result, "returns") for result in self.types(d, d.tree.returns))
        yield from ((old, "overrides") for base in self.bases(d.owner) if (old := self.find(f"{base}.{d.name}")) and d.name != "__init__")
        nodes = list(ast.walk(d.tree))
        variables = {n.arg for n in nodes if isinstance(n, ast.arg)} | {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
        for node in nodes:
            if isinstance(node, ast.arg):
                yield from ((taken, "param") for taken in self.types(d, node.annotation))
            elif isinstance(node, ast.Call) and (callee := self.meaning(d, node.func)):
                if self.declared[callee].kind == "type":
                    callee = self.find(f"{callee}.__init__")
                hidden = ast.unparse(node.func).partition(".")[0] in variables - {"self", "cls"}
                if callee and self.declared[callee].kind == "method" and not hidden:
                    yield callee, "calls"

    def ids(self) -> dict[str, str]:
        """Names each declaration as its users do: one of a private module after the package that imports it."""
        offered = [*self.imported, *(f"{module}.{d.name}" for module in self.stars for d in self.declared.values() if d.owner == d.module)]
        moved: dict[str, str] = {}
        for name in sorted(offered, key=lambda name: (name.count("."), name)):
            package, key = self.declared.get(name.rpartition(".")[0]), self.find(name)
            if key and package and package.file.endswith("__init__.py") and self.declared[key].kind != "package" and is_public(name) and not is_public(key):
                moved.setdefault(key, name)
        ids: dict[str, str] = {}
        for key, d in sorted(self.declared.items()):
            ids[key] = moved.get(key) or (key if d.kind == "package" else f"{ids[d.owner]}.{d.name}")
        return ids


def is_public(dotted: str) -> bool:
    return all(not part.startswith("_") or part == "__init__" for part in dotted.split(".")[1:])


def docstring(tree: ast.AST) -> str:
    text = ast.get_docstring(tree) if isinstance(tree, (*FUNCTIONS, ast.ClassDef, ast.Module)) else None
    return re.sub(r"(?m)^>>>.*(?:\n.+)*", lambda session: textwrap.indent(session[0], "\t"), text or "")


def signature(d: Declaration) -> str:
    tree = d.tree
    if isinstance(tree, FUNCTIONS):
        result = f" -> {ast.unparse(tree.returns)}" if tree.returns else ""
        return f"{'async ' * isinstance(tree, ast.AsyncFunctionDef)}def {d.name}({ast.unparse(tree.args)}){result}"
    if isinstance(tree, ast.ClassDef):
        return f"class {d.name}({', '.join(map(ast.unparse, tree.bases))})".removesuffix("()")
    return f"module {d.module}" if isinstance(tree, ast.Module) else textwrap.shorten(ast.unparse(tree), 120, placeholder=" ...")


def load(root: Path) -> Library:
    library, modules = Library(), []
    for path in sorted(root.rglob("*.py")) if root.is_dir() else [root]:
        file = path.relative_to(root.parent)
        parts = [part for part in file.with_suffix("").parts if part != "__init__"]
        if any(part.startswith(".") or part == "site-packages" for part in parts):
            continue
        try:
            tree = ast.parse(path.read_bytes(), str(file))  # bytes, so that a declared encoding applies
        except (SyntaxError, ValueError, OSError, RecursionError) as error:
            print(f"{file}: skipped: {error}", file=sys.stderr)
            continue
        modules.append(Declaration("", ".".join(parts), file.as_posix(), parts[-1], tree))
        library.add(modules[-1].module, modules[-1])
    for module in modules:
        library.read(module.module, module, module.tree)
    return library


def write(library: Library, source: str) -> None:
    ids, edges = library.ids(), set()
    for key, d in sorted(library.declared.items(), key=lambda item: ids[item[0]]):
        doc, decorators = docstring(d.tree), " ".join(map(ast.unparse, getattr(d.tree, "decorator_list", [])))
        owner, _, name = ids[key].rpartition(".")
        flags = {
            "exported": is_public(ids[key]),
            "constructor": name == "__init__",
            "deprecated": "deprecated" in decorators or ".. deprecated::" in doc,
            "test": re.search(r"/(tests?/|test_|conftest\.py)|_test\.py$", d.file) is not None,
        }
        print(json.dumps({
            "id": ids[key], "kind": d.kind, "signature": signature(d), "doc": doc, "source": source, "file": d.file,
            "line": getattr(d.tree, "lineno", 1), "name": owner.rpartition(".")[2] if name == "__init__" else name,
            **{flag: True for flag, holds in flags.items() if holds},
        }))
        edges |= {(ids[key], ids[target], kind) for target, kind in library.edges(key)}
        if d.kind != "package":
            edges.add((ids[key], owner, "member"))
    for origin, target, kind in sorted(edges):
        print(json.dumps({"from": origin, "to": target, "kind": kind}))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("package", metavar="PACKAGE")
    package: str = parser.parse_args().package
    root = Path(package)
    if not root.exists() and package.isidentifier() and (spec := importlib.util.find_spec(package)):
        root = Path(next(iter(spec.submodule_search_locations or []), spec.origin or package))
    warnings.simplefilter("ignore")  # of the package's own style
    library = load(root.resolve()) if root.exists() else Library()
    if not library.declared:
        sys.exit(f"{package}: no Python code: name a folder, a .py file or an installed package")
    write(library, root.resolve().stem)


if __name__ == "__main__":
    main()

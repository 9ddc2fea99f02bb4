"""Plants small faults, and counts those that the tests find.

    python benchmarks/mutate.py [N] [SEED] [--only GLOB] [--tests PATH ...]

It works on a copy of the checkout. One run of the tests notes which statements each reaches; a
fault then meets ten seconds' worth of those that reach it, likeliest and quickest first, so the
score errs low. It prints each survivor, and exits 1 under 90 %. It needs `fork`.
"""

import argparse
import ast
import builtins
import compileall
import hashlib
import os
import pickle
import re
import resource
import shutil
import signal
import sys
import tempfile
import time
from collections import Counter
from fnmatch import fnmatch
from importlib import import_module
from importlib.machinery import SourceFileLoader
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

import pytest

ROOT = Path(__file__).resolve().parent.parent
COPIED = ("expert", "optimizer", "knowledge", "tests", "examples", "docs")
MUTATED = (
    "knowledge/**/*.py",
    "optimizer/**/*.py",
    "expert/*.py",
    "expert/advising/**/*.py",
    "expert/questions/**/*.py",
    "expert/inputs/*.py",
)
"""Whatever computes a figure or converts one. Tables' readers, wording and reports do neither."""
SPARED = ("view.py", "headline.py", "workers.py")
"""The files among those that only word an answer, or share out the work."""
TESTS = ("tests/knowledge", "tests/optimizer", "tests/expert", "tests/test_course.py")
UNFIT_TESTS = ("tests/expert/web", "tests/expert/test_long_work.py", "*/test_solids.py")
"""They start other processes, or need more memory than a trial has."""
IN_A_BROWSER = "tests/expert/reports/test_sheet.py::test_each_prints_on_four_pages"
LOADED_ONCE = ("numpy", "pandas", "pydantic.main", "click.testing", "openpyxl", "pulp", "jinja2")
TRIAL_S, HUNG_S, MOST_BYTES, PASS_MARK = 10, 20, 4 << 30, 0.9

OPERATORS = {ast.Add: "-", ast.Sub: "+", ast.Mult: "/", ast.Div: "*", ast.Pow: "*"}
FLIPPED = {ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt}
FLIPPED |= {ast.Eq: ast.NotEq, ast.NotEq: ast.Eq}
TWINS = {"min": "max", "minimum": "maximum", "fmin": "fmax", "floor": "ceil", "sin": "cos"}
TWINS |= {twin: name for name, twin in TWINS.items()}


class Mutant(NamedTuple):
    path: str
    statement: int | None
    """The line of its statement; None where a result is kept, so that any test may depend on it."""
    node: ast.expr
    text: str

    def __str__(self):
        return f"{self.path}:{self.node.lineno}: {ast.unparse(self.node)[:70]} -> {self.text[:70]}"

    def planted_in(self, source):
        lines, node = source.splitlines(keepends=True), self.node
        start = len(b"".join(lines[: node.lineno - 1])) + node.col_offset
        end = len(b"".join(lines[: node.end_lineno - 1])) + node.end_col_offset
        return source[:start] + f"({self.text})".encode() + source[end:]


def faults(node):
    """What may stand in an expression's place."""
    match node:
        case ast.BinOp(left, op, right) if type(op) in OPERATORS and not is_rounding(right):
            if not (is_not_a_number(left) or is_not_a_number(right)):
                yield f"({ast.unparse(left)}) {OPERATORS[type(op)]} ({ast.unparse(right)})"
                yield ast.unparse(left)
        case ast.Compare(left, [op, *ops], rights) if type(op) in FLIPPED:
            yield ast.unparse(ast.Compare(left, [FLIPPED[type(op)](), *ops], rights))
        case ast.Constant(value) if type(value) in (int, float) and not is_rounding(node):
            yield repr(value + max(1, value // 10) if type(value) is int else value * 1.1 or 1.0)
        case ast.Name(name) | ast.Attribute(_, name) if name in TWINS:
            yield ast.unparse(node).removesuffix(name) + TWINS[name]


def is_rounding(node):
    """A guard against rounding, as `1e-9` or `1 + ROUNDING`, which is too small to show."""
    return bool(re.fullmatch(r"(1 [-+] )?(1e-0[6-9]|ROUNDING)", ast.unparse(node)))


def is_not_a_number(node):
    return isinstance(node, ast.JoinedStr | ast.List) or isinstance(vars(node).get("value"), str)


def bears_on_no_figure(node):
    """Wording, a cache's size, a solver's most steps, and how far a setting may be moved."""
    match node:
        case ast.Raise() | ast.JoinedStr() | ast.keyword("maxsize" | "ease_to"):
            return True
        case ast.Call(ast.Name("range"), [ast.Constant()]) | ast.Call(ast.Name("Setting")):
            return True
    return False


def mutants_of(path, source):
    def within(node, line, in_function):
        line = node.lineno if isinstance(node, ast.stmt) else line
        for text in faults(node):
            yield Mutant(path, line if in_function and b"cache" not in source else None, node, text)
        for child in ast.iter_child_nodes(node):
            is_body = isinstance(node, ast.FunctionDef) and child in node.body
            if not bears_on_no_figure(child):
                yield from within(child, line, in_function or is_body)

    return within(ast.parse(source), 0, False)


def targets():
    paths = {path for pattern in MUTATED for path in Path().glob(pattern)}
    return sorted(path.as_posix() for path in paths if path.name not in SPARED)


def drawn(seed):
    """Every mutant, in an order that an edit elsewhere in the source hardly disturbs."""
    seen = Counter()

    def lot(mutant):
        key = seed, mutant.path, ast.unparse(mutant.node), mutant.text
        seen[key] += 1
        return hashlib.sha256(repr((key, seen[key])).encode()).digest()

    return sorted((m for p in targets() for m in mutants_of(p, Path(p).read_bytes())), key=lot)


class Survey(ast.NodeTransformer):
    """A pytest plugin that notes each test's time, and the statements that it reaches."""

    def __init__(self):
        self.tests, self.reached, self.path = {}, set(), ""

    def visit(self, node):
        self.generic_visit(node)
        if not isinstance(node, ast.stmt) or isinstance(node, ast.Expr | ast.ImportFrom):
            return node
        return [*ast.parse(f"__reach__({(self.path, node.lineno)})").body, node]

    def pytest_load_initial_conftests(self):
        paths, plain = {str(Path(p).resolve()): p for p in targets()}, SourceFileLoader.get_code

        def marked(loader, name):
            if loader.path not in paths:
                return plain(loader, name)
            self.path = paths[loader.path]
            return compile(self.visit(ast.parse(Path(self.path).read_bytes())), loader.path, "exec")

        builtins.__reach__, SourceFileLoader.get_code = self.reached.add, marked

    def pytest_runtest_logreport(self, report):
        if report.when == "call":
            self.tests[report.nodeid] = report.duration, set(self.reached)
            self.reached.clear()

    def pytest_sessionfinish(self):
        assert Path(sys.modules["knowledge"].__file__).is_relative_to(Path.cwd())
        Path("survey").write_bytes(pickle.dumps(self.tests))


class Trial:
    """A pytest plugin that runs just these tests, in this order, and ends a run that hangs."""

    def __init__(self, names):
        self.names = names
        self.files = sorted({name.partition("::")[0] for name in names})

    def pytest_collection_modifyitems(self, items):
        by_name = {item.nodeid: item for item in items}
        items[:] = [by_name[name] for name in self.names if name in by_name]

    def pytest_collectstart(self):
        signal.alarm(HUNG_S)

    def pytest_runtest_setup(self):
        signal.alarm(HUNG_S)


def passes(plugin, files):
    """In a child, which imports the product afresh."""
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    status = 1
    try:
        log = os.open("log", os.O_WRONLY | os.O_CREAT | os.O_TRUNC)
        for stream in (1, 2):
            os.dup2(log, stream)
        resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
        options = ["-xq", "--tb=short", "--assert=plain", "-p", "no:cacheprovider"]
        options += ["--deselect", IN_A_BROWSER]
        options += [f"--ignore-glob={pattern}" for pattern in UNFIT_TESTS]
        status = pytest.main([*options, *files], [plugin])
        sys.stdout.flush()
    finally:
        os._exit(status)


def likeliest(mutant, tests):
    """A test counts as quicker if it mirrors the mutant's package or file, or runs code nearby."""
    folder, subject = mutant.path.rpartition("/")[0], Path(mutant.path).stem.removesuffix("s")

    def cost(name):
        seconds, reached = tests[name]
        is_near = any(path.startswith(folder) for path, _ in reached)
        mirrors = name.startswith(f"tests/{folder.partition('/')[0]}")
        return seconds / 4 ** (is_near + mirrors + (subject in name.partition("::")[0]))

    place = mutant.path, mutant.statement
    names = sorted((n for n in tests if not mutant.statement or place in tests[n][1]), key=cost)
    names = in_turns(names)
    starts = accumulate((tests[name][0] for name in names), initial=0)
    return [name for name, start in zip(names, starts, strict=False) if start < TRIAL_S]


def in_turns(names):
    """The first cases of every test come first, so that a long table crowds out no other."""
    seen = Counter()

    def turn(name):
        test = name.partition("[")[0]
        seen[test] += 1
        return seen[test].bit_length()

    return sorted(names, key=turn)


def survives(mutant, tests):
    trial = Trial(likeliest(mutant, tests))
    path = Path(mutant.path)
    source = path.read_bytes()
    path.write_bytes(mutant.planted_in(source))
    try:
        return not trial.names or passes(trial, trial.files)
    finally:
        path.write_bytes(source)


def enter_copy(folder):
    for name in COPIED:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, folder)
    os.chdir(folder)
    sys.path.insert(0, str(folder))
    os.environ |= {"PYTHONPATH": str(folder), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    by_content = compileall.py_compile.PycInvalidationMode.CHECKED_HASH
    compileall.compile_dir(folder, quiet=1, invalidation_mode=by_content)
    for name in (*LOADED_ONCE, "hypothesis.strategies"):
        import_module(name)


def surveyed(test_paths):
    if not passes(Survey(), test_paths):
        sys.exit(f"The tests fail with no fault planted:\n{Path('log').read_text()}")
    return pickle.loads(Path("survey").read_bytes())


def main(count, seed, only, test_paths):
    start, left = time.monotonic(), 0
    with tempfile.TemporaryDirectory() as folder:
        enter_copy(Path(folder).resolve())
        tests = surveyed(test_paths)
        every = [mutant for mutant in drawn(seed) if fnmatch(mutant.path, only)]
        for mutant in (sample := every[:count]):
            if survives(mutant, tests):
                left += 1
                print(mutant, flush=True)
    killed, minutes = len(sample) - left, (time.monotonic() - start) / 60
    print(f"Killed {killed} of {len(sample)}, from {len(every)}, seed {seed}: {minutes:.1f} min")
    return killed < PASS_MARK * len(sample)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("count", type=int, nargs="?", default=100)
    parser.add_argument("seed", type=int, nargs="?", default=1)
    parser.add_argument("--only", default="*", help="plant faults only in files that match this")
    parser.add_argument("--tests", nargs="+", default=TESTS, dest="test_paths", metavar="PATH")
    sys.exit(main(**vars(parser.parse_args())))

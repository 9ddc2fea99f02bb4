"""Reads a formula's own source code as an expression, so that no equation is written twice."""

import ast
import inspect
import math
import textwrap
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from expert.wording import algebra
from expert.wording.algebra import PI, Term, constant
from knowledge import units
from knowledge.declare import Formula

_FUNCTIONS = {
    **{name: f"\\{name}" for name in ("sin", "cos", "tan", "exp", "arcsin", "arccos")},
    **{"log": r"\ln", "log10": r"\lg", "floor": r"\operatorname{{floor}}"},
}
_CHOOSERS = {"minimum": min, "fmin": min, "maximum": max, "fmax": max}
_CONVERSIONS = {name: value for name, value in vars(units).items() if name.isupper()}
_ROUNDING = 1e-8


class UnprintableError(Exception):
    """A table look-up or a loop, which is described in words instead."""


class Named(NamedTuple):
    """What a name in a formula stands for. Its expression is made only if it is used."""

    value: Any
    term: Callable[[], Term]


def expression(
    formula: Formula, inputs: Mapping[str, Named], *, converted: bool, inline: bool
) -> Term:
    """The formula as it applied to these inputs. If `converted`, unit factors become scales.

    One that is `inline` in another, and only picks one of two things, is written as its pick.
    """
    return _Reader(
        formula.function, dict(inputs), converted, inline and _only_picks(formula)
    ).body()


def _only_picks(formula: Formula) -> bool:
    match _statements(formula.function):
        case [ast.Return(value=ast.Call(func=ast.Attribute(attr=name)))]:
            return name in _CHOOSERS
    return False


@cache
def _statements(function: Callable[..., Any]) -> list[ast.stmt]:
    try:
        definition = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    except OSError:
        raise UnprintableError from None
    assert isinstance(definition, ast.FunctionDef)
    return [line for line in definition.body if not isinstance(line, ast.Expr)]


class _Reader(NamedTuple):
    function: Callable[..., Any]
    scope: dict[str, Named]
    converted: bool
    choosing: bool = False

    def body(self) -> Term:
        lines = list(_statements(self.function))
        while lines:
            match lines.pop(0):
                case ast.Assign(targets=[ast.Name(id=name)], value=value):
                    self.scope[name] = self._named(value)
                case ast.Assign(targets=[ast.Tuple(elts=names)], value=ast.Tuple(elts=values)):
                    named = [self._named(value) for value in values]
                    self.scope.update(zip(map(ast.unparse, names), named, strict=True))
                case ast.If(test=test, body=yes, orelse=no):
                    lines[:0] = yes if self._value(test) else no
                case ast.Return(value=ast.expr() as value):
                    return self.term(value)
                case _:
                    break
        raise UnprintableError

    def _named(self, node: ast.expr) -> Named:
        try:
            value = self._value(node)
        except UnprintableError:
            value = math.nan
        return Named(value, partial(self._replace(scope=dict(self.scope)).term, node))

    def _value(self, node: ast.expr) -> Any:
        """Runs a piece of the product's own source; no text of the user's reaches it."""
        known = {name: named.value for name, named in self.scope.items()}
        code = compile(ast.Expression(node), "", "eval")
        try:
            with np.errstate(all="ignore"):
                return eval(code, self.function.__globals__ | known)
        except (TypeError, AttributeError, ArithmeticError, LookupError, ValueError):
            raise UnprintableError from None

    def term(self, node: ast.expr) -> Term:
        match node:
            case ast.Name(id=name) if name in self.scope:
                return self.scope[name].term()
            case ast.Attribute(attr="pi"):
                return PI
            case ast.Constant() | ast.Name():
                return self._constant(node)
            case ast.BinOp() if _is_whole_conversion(node):
                return self._constant(node)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return -self.term(operand)
            case ast.BinOp(left=left, op=op, right=right):
                return _operation(op, self.term(left), self.term(right))
            case ast.BoolOp(op=ast.Or(), values=values):
                return self.term(next((v for v in values if self._value(v)), values[-1]))
            case (
                ast.IfExp(test=test, body=yes, orelse=no)
                | ast.Call(func=ast.Attribute(attr="where"), args=[test, yes, no])
            ):
                return self.term(yes if self._value(test) else no)
            case ast.Call(func=ast.Attribute(value=ast.Name(id="np"), attr=name), args=args):
                return self._numpy(name, args)
            case ast.Call(func=ast.Name() | ast.Attribute() as called, args=args):
                return self._call(self._value(called), args)
        raise UnprintableError

    def _constant(self, node: ast.expr) -> Term:
        value = self._value(node)
        if not isinstance(value, int | float):
            raise UnprintableError
        if abs(value) < _ROUNDING:
            return constant(0)
        return Term(scale=value) if self.converted and _converts(node) else constant(value)

    def _numpy(self, name: str, args: Sequence[ast.expr]) -> Term:
        if name in _CHOOSERS:
            return self._least_or_greatest(_CHOOSERS[name], args)
        if name not in (*_FUNCTIONS, "sqrt", "degrees", "radians", "round"):
            raise UnprintableError
        term = self.term(args[0])
        if name in _FUNCTIONS:
            return algebra.function(_FUNCTIONS[name], term)
        if name == "round" and not math.isclose(*map(self._value, (args[0], _rounded(args)))):
            raise UnprintableError
        turn = constant(180) / PI
        made = {"degrees": turn * term, "radians": term / turn, "round": term}
        return algebra.root(term) if name == "sqrt" else made[name]

    def _least_or_greatest(self, choose: Any, args: Sequence[ast.expr]) -> Term:
        """A side that is unknown is left out, and so is a fixed bound that does not bind."""
        sides = [(self._value(arg), arg) for arg in args]
        sides = [(value, arg) for value, arg in sides if math.isfinite(value)]
        if not sides:
            raise UnprintableError
        chosen = choose(sides, key=lambda side: side[0])[1]
        terms = {arg: self.term(arg) for _, arg in sides}
        kept = [term for arg, term in terms.items() if arg is chosen or term.constant is None]
        if self.choosing or len(kept) == 1:
            return terms[chosen]
        return algebra.function(rf"\{choose.__name__}", *kept)

    def _call(self, called: Any, args: Sequence[ast.expr]) -> Term:
        helper = getattr(called, "function", called)
        if not inspect.isfunction(helper):
            raise UnprintableError
        bound = inspect.signature(helper).bind(*map(self._named, args))
        bound.apply_defaults()
        scope = {
            name: given if isinstance(given, Named) else Named(given, partial(constant, given))
            for name, given in bound.arguments.items()
        }
        return _Reader(helper, scope, self.converted).body()


def _converts(node: ast.expr) -> bool:
    return any(isinstance(part, ast.Name) and part.id in _CONVERSIONS for part in ast.walk(node))


def _is_whole_conversion(node: ast.expr) -> bool:
    """Such as `8 * MM_PER_M`, which is written as one number."""
    return _converts(node) and _has_only_whole_numbers(node)


def _has_only_whole_numbers(node: ast.expr) -> bool:
    match node:
        case ast.BinOp(left=left, op=ast.Mult() | ast.Div(), right=right):
            return _has_only_whole_numbers(left) and _has_only_whole_numbers(right)
        case ast.Name(id=name):
            return isinstance(_CONVERSIONS.get(name), int)
        case ast.Constant(value=int()):
            return True
    return False


def _rounded(args: Sequence[ast.expr]) -> ast.expr:
    call = ast.Call(ast.Name("round", ast.Load()), list(args), [])
    return ast.fix_missing_locations(call)


def _operation(op: ast.operator, first: Term, second: Term) -> Term:
    match op:
        case ast.Add():
            return algebra.plus(first, second)
        case ast.Sub():
            return algebra.plus(first, -second)
        case ast.Mult():
            return first * second
        case ast.Div():
            return first / second
        case ast.Pow():
            return algebra.power(first, second)
    raise UnprintableError

"""A Babel extractor that finds sentences in plain Python, so that none needs marking.

An f-string's figures become {0:n} and its other values {0}. A choice between words gives a message
for each, and a fragment that is joined to another sentence gets a hole for that.
"""

import ast
import re
from collections.abc import Collection, Iterator
from itertools import count, product
from typing import IO, Any

from fluecheck.i18n.translator import EDGES, has_words

TEXT, FIGURE = "{}", "{:n}"
# What these are given is for errors, help and the program itself, which stay in English.
NOT_SHOWN = re.compile(
    r"fault|missing|look_up|Fault|(?!NoResult|Refusal)\w*Error|compile|f?ull?match|search|sub|findall|TypeVar|"
    r"\w*(ratio|amount|choice|flag|names|tables?|declare|Range)|text|quantity|_power|_bore|_share"
)
# By function, the arguments that are shown even if they are one word.
SHOWN_ARGUMENTS = {"formula": (2, 3), "note": (2, 3, 4), "assume": (1, 2), "within": (1, 2)}
Variants = list[str]


def extract(file: IO[bytes], *_: Any, **__: Any) -> Iterator[tuple[int, None, str, list[str]]]:
    """As Babel calls it."""
    tree = ast.parse(file.read())
    for line, sentence in _sentences(tree, {}, set(), _calculations(tree)):
        if message := as_message(sentence):
            yield line, None, message, []


def as_message(sentence: str) -> str:
    """Without the punctuation around it, and with its holes numbered. Empty if it is no prose.

    >>> as_message("{}, with {:n} W at its shaft."), as_message(" and {:n} Pa more")
    ('with {0:n} W at its shaft', '{0} and {1:n} Pa more')
    """
    sentence = re.sub(r"^(\{\})+(?=[A-Z])|^ \((.*)\)$", r"\2", sentence)
    sentence = re.sub(r"^ (?=\w)", f"{TEXT} ", re.sub(r"(?<=[\w}]) $", f" {TEXT}", sentence))
    sentence = re.sub(r"^(\{\}[.,;:] )+|([.,;:] \{\})+\.?$", "", sentence).strip(EDGES)
    if not has_words(re.sub(r"\{(:n)?\}", "0", sentence)):
        return ""
    numbers = count()
    return re.sub(r"\{(:n)?\}", lambda hole: f"{{{next(numbers)}{hole[1] or ''}}}", sentence)


def _calculations(tree: ast.Module) -> set[str]:
    """The functions whose whole docstring heads a calculation's sheet."""
    calls = (n for n in ast.walk(tree) if isinstance(n, ast.Call) and _name(n) == "Calculation")
    return {ast.unparse(k.value) for call in calls for k in call.keywords if k.arg == "calculate"}


def _name(call: ast.Call) -> str:
    return ast.unparse(call.func).rpartition(".")[2]


def _sentences(
    node: ast.AST, choices: dict[str, Variants], unread: set[str], told: set[str]
) -> Iterator[tuple[int, str]]:
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.FunctionDef):
        choices, doc = _choices(node), ast.get_docstring(node) or ""
        unread, children = _unread(node, choices), [*node.decorator_list, node.args, *node.body]
        if any(isinstance(d, ast.Call) and _name(d) == "formula" for d in node.decorator_list):
            yield node.lineno, doc.partition("\n")[0]
        elif node.name in told:
            yield node.lineno, " ".join(doc.replace("`", "").split())
    elif _is_hidden(node) or (type(node) is ast.Assign and ast.unparse(node.targets[0]) in unread):
        return
    elif isinstance(node, ast.ClassDef):  # a call there declares a field, with its help
        children = [n for n in node.body if not isinstance(getattr(n, "value", 0), ast.Call)]
    elif isinstance(node, ast.AnnAssign):
        children = [node.value] if node.value else []
    elif isinstance(node, ast.Call) and (places := SHOWN_ARGUMENTS.get(_name(node))):
        children = [*node.args[places[0] :]]
        shown = (node.args[place] for place in places if place < len(node.args))
        yield from ((node.lineno, word) for argument in shown for word in _words(argument))
    elif isinstance(node, ast.keyword) and node.arg == "title":
        yield from ((node.lineno, word) for word in _words(node.value))
    elif _is_text(node):
        assert isinstance(node, ast.expr)
        inner: list[ast.AST] = []
        for sentence in _variants(node, choices, inner):
            if re.search(r" |^[A-Z][a-zó-]+\.?$", sentence) and not {"\\", "\n"} & set(sentence):
                yield node.lineno, sentence
        children = inner
    for child in children:
        yield from _sentences(child, choices, unread, told)


def _is_hidden(node: ast.AST) -> bool:
    if isinstance(node, ast.Call):
        return bool(NOT_SHOWN.fullmatch(_name(node))) and "shown." not in ast.unparse(node.func)
    if isinstance(node, ast.Expr):
        return isinstance(node.value, ast.Constant)
    if isinstance(node, ast.Assign):
        return ast.unparse(node.targets[0]) == "__all__"
    if isinstance(node, ast.keyword):
        return node.arg == "example"
    return isinstance(node, ast.Assert | ast.Compare | ast.arg | ast.Slice)


def _unread(function: ast.FunctionDef, choices: Collection[str]) -> set[str]:
    """Its variables that nothing shown reads, or only f-strings that spell out their choices."""

    def read(node: ast.AST) -> Iterator[str]:
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
            yield node.id
        spelt_out = isinstance(node, ast.FormattedValue) and ast.unparse(node.value) in choices
        for child in () if spelt_out or _is_hidden(node) else ast.iter_child_nodes(node):
            yield from read(child)

    names = {n.id for n in ast.walk(function) if isinstance(n, ast.Name)}
    return names - set(read(function))


def _is_text(node: ast.AST) -> bool:
    return isinstance(node, ast.JoinedStr) or (
        isinstance(node, ast.Constant) and isinstance(node.value, str)
    )


def _words(node: ast.expr) -> Variants:
    """The plain texts that an expression chooses between, if that is all that it does."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return [node.value]
    if isinstance(node, ast.IfExp) and _words(node.body) and _words(node.orelse):
        return _words(node.body) + _words(node.orelse)
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult) and _words(node.left):
        return [*_words(node.left), ""]
    return []


def _choices(function: ast.FunctionDef) -> dict[str, Variants]:
    """Its variables that are set once, to a choice of words."""
    nodes, choices = list(ast.walk(function)), {}
    stored = [n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
    for node in (node for node in nodes if isinstance(node, ast.Assign)):
        pairs = [(node.targets[0], node.value)]
        if isinstance(node.targets[0], ast.Tuple) and isinstance(node.value, ast.Tuple):
            pairs = list(zip(node.targets[0].elts, node.value.elts, strict=False))
        for name, words in ((ast.unparse(target), _words(value)) for target, value in pairs):
            if len(words) > 1 and stored.count(name) == 1:
                choices[name] = words
    return choices


def _variants(node: ast.expr, choices: dict[str, Variants], inner: list[ast.AST]) -> Variants:
    """`inner` gets the expressions in its holes."""
    if isinstance(node, ast.JoinedStr):
        parts = [_variants(part, choices, inner) for part in node.values]
        return ["".join(one) for one in product(*parts)]
    if not isinstance(node, ast.FormattedValue):
        return _words(node)
    if words := _words(node.value) or choices.get(ast.unparse(node.value)):
        return words
    inner.append(node.value)
    return [FIGURE if node.format_spec else TEXT]

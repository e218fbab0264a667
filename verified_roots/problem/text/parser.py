"""Read equations as people type them: the passes that lead from texts to expressions."""

from collections.abc import Mapping, Sequence

from ...limits import check_bytes
from ...symbolic.expression import Expression
from .code import Body, body_of
from .latex import may_be_latex, read_latex
from .lookalikes import refuse_lookalikes
from .names import Names, bare_words, drop_labels
from .precedence import Parser
from .prefixes import may_be_code, read_prefixes
from .sums import may_have_sums, read_sums
from .tokens import PRODUCT, QUALIFIED, SUM, Token, tokenize


def parse_equations(
    texts: Sequence[str],
    declared: Sequence[str] = (),
    complex: bool = False,
    values: Mapping[str, Expression] | None = None,
    strict: bool = False,
) -> list[Expression]:
    """Left side minus right side of each equation. They are read together: one may show what `ab` means.

    A name among the `values` is replaced by its value.
    """
    values = values or {}
    for text in texts:
        check_bytes(len(text), "the equation")
    bodies = [Body(text) if strict else body_of(text) for text in texts]
    texts = [body.text for body in bodies]
    equations = [tokenize(text) for text in texts]
    if not strict:
        for body in bodies:
            refuse_lookalikes(body, values)
        equations = [_typeset_and_summed(*pair) for pair in zip(texts, equations, strict=True)]
    indices = {token.text for tokens in equations for token in tokens if token.kind in (SUM, PRODUCT)}
    declared = [*declared, *indices, *(name for body in bodies for name in body.arguments)]
    has_prefixes = any("." in text or "::" in text for text in texts) and any(
        token.kind == QUALIFIED for tokens in equations for token in tokens
    )
    if any(body.arguments or may_be_code(body.text) for body in bodies):
        taken = {*declared, *values, *bare_words(equations)}
        pairs = zip(bodies, equations, strict=True)
        equations = [read_prefixes(body.text, tokens, taken, body.arguments) for body, tokens in pairs]
    equations = drop_labels(texts, equations)
    names = Names(equations, declared, complex, values, strict, has_prefixes)
    return [
        Parser(text, names.resolve(text, tokens), values, indices).parse()
        for text, tokens in zip(texts, equations, strict=True)
    ]


def _typeset_and_summed(text: str, tokens: list[Token]) -> list[Token]:
    tokens = read_latex(text, tokens) if may_be_latex(text) else tokens
    return read_sums(text, tokens) if may_have_sums(text) else tokens

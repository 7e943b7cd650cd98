"""LaTeX, as equation editors and students write it, rewritten as plain text."""

import re

from grader.answers.errors import stopped

_LETTERS = (
    "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau "
    "φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΠPi ΣSigma ΦPhi ΨPsi ΩOmega"
)
GREEK = {each[1:]: each[0] for each in _LETTERS.split()}
_SIGNS = {
    "*": "times ast",
    "·": "cdot cdotp",
    "/": "div",
    "=": "approx simeq cong equiv Rightarrow implies therefore",
    "~": "sim",
    "±": "pm",
    "°": "circ degree textdegree",
    "↑": "uparrow",
    "↓": "downarrow",
    "←": "leftarrow",
    "→": "rightarrow to",
    "↺": "circlearrowleft curvearrowleft",
    "↻": "circlearrowright curvearrowright",
    "≤": "le leq",
    "<": "langle lt",
    ">": "rangle gt",
    "|": "vert lvert rvert",
    "'": "prime",
    "l": "ell",
    "ε": "varepsilon",
    "φ": "varphi",
    "Σ": "sum",
    " ": "quad qquad , ; : >",
    "\n": "\\ cr",
    "": "left right big Big bigg Bigg bigl bigr Bigl Bigr displaystyle textstyle rm it bf ! ( ) [ ]",
}
_COMMANDS = {
    **GREEK,
    **{name: sign for sign, names in _SIGNS.items() for name in names.split()},
    **{char: char for char in " %{}_#"},
}
_WRAPPER = re.compile(
    r"text(rm|it|bf|normal)?|math(rm|it|bf|sf)|operatorname|mbox|boxed|si|unit|num|underline"
)
_TOKEN = re.compile(r"\\(?:begin|end) ?\{\w+\*?\}(?:\{[lcr| ]+\})?|\\[A-Za-z]+ *|\\.|\{,\}|.", re.DOTALL)
_MIXED = re.compile(r"(?<![\w.^])(\d+) ?\\[dt]?frac\{(\d+)\}\{(\d+)\}")
_DEEPEST = 30


def without_latex(text: str) -> str:
    """An unknown command is left in place, for the reader to stop at."""
    tokens = _TOKEN.findall(_MIXED.sub(r"(\1+\2/\3)", text.replace("$", "")))[::-1]
    plain = ""
    while tokens:
        plain += _item(tokens, 0)
    return re.sub(r"\^ ?\(?°\)?", "°", plain)


def _item(tokens: list[str], depth: int) -> str:
    if depth > _DEEPEST:
        raise stopped("".join(tokens[::-1]), "it is nested too deeply")
    token = tokens.pop()
    if token == "{,}":
        return ","
    if token == "~":
        return " "
    if token == "{":
        inner = _group(tokens, "}", depth)
        return inner if inner.isalpha() or not inner else f"({inner})"
    if token[0] != "\\":
        return token
    name = token[1:].rstrip() or token[1:]
    if name.startswith(("begin", "end")):
        return "[" if name[0] == "b" else "]"
    if name in ("frac", "dfrac", "tfrac", "cfrac"):
        return f"(({_argument(tokens, depth)})/({_argument(tokens, depth)}))"
    if name == "sqrt":
        if tokens[-1:] != ["["]:
            return f"sqrt({_argument(tokens, depth)})"
        tokens.pop()
        degree = _group(tokens, "]", depth)
        return f"(({_argument(tokens, depth)})^(1/({degree})))"
    if name in ("SI", "qty"):
        return f"{_argument(tokens, depth)} {_argument(tokens, depth)}"
    if _WRAPPER.fullmatch(name):
        return _argument(tokens, depth)
    if re.fullmatch(r"(arc)?(sin|cos|tan)h?|sec|csc|cot|ln|log|exp|max|min", name):
        return f"{name} "
    return _COMMANDS.get(name, token)


def _argument(tokens: list[str], depth: int) -> str:
    while tokens[-1:] == [" "]:
        tokens.pop()
    if not tokens:
        raise stopped("", "a LaTeX command lacks its argument")
    if tokens[-1] != "{":
        return _item(tokens, depth + 1)
    tokens.pop()
    return _group(tokens, "}", depth)


def _group(tokens: list[str], closer: str, depth: int) -> str:
    inner = ""
    while tokens and tokens[-1] != closer:
        if tokens[-1].rstrip() == r"\over":
            tokens.pop()
            return f"({inner})/({_group(tokens, closer, depth + 1)})"
        inner += _item(tokens, depth + 1)
    if not tokens:
        raise stopped("", "a bracket is never closed")
    tokens.pop()
    return inner

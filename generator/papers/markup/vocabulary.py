"""The LaTeX math that authors may write: what pdflatex, Typst and a browser all print alike."""

import re

from grader.errors import InputError, nearest

_GREEK = dict(
    zip(
        "αβγδϵεζηθϑικλμνξπρϱστυϕφχψωΓΔΘΛΞΠΣΥΦΨΩ",
        re.findall(
            r"\w+",
            """alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi
            rho varrho sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon
            Phi Psi Omega""",
        ),
        strict=True,
    )
)
_SIGNS = dict(
    re.findall(
        r"(\S)(\w+)",
        """×times ⋅cdot ·cdot ÷div ±pm ∓mp ≤le ≥ge ≠ne ≈approx ≡equiv ∝propto ∞infty ∂partial ∑sum ∫int →to
        ←leftarrow ↑uparrow ↓downarrow ↔leftrightarrow ⇒Rightarrow ↺circlearrowleft ↻circlearrowright µmu
        ∠angle ⊥perp ∥parallel …ldots ∴therefore ⟨langle ⟩rangle ℓell ✓checkmark √surd ∆Delta""",
    )
)
SYMBOLS = {
    **{character: f"\\{name} " for character, name in (_GREEK | _SIGNS).items()},
    **{character: f"{{}}^{{{digit}}}" for digit, character in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{character: f"{{}}_{{{digit}}}" for digit, character in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    "⁻": "{}^{-}",
    "−": "-",
    "°": r"{}^{\circ}",
    "′": "'",
    "″": "''",
}
"""Characters that people type in place of a command."""

_WITH_ARGUMENT = frozenset(
    re.findall(
        r"\w+",
        """frac dfrac tfrac binom sqrt bar overline underline hat widehat tilde widetilde vec dot ddot
        overrightarrow overbrace underbrace overset underset stackrel boxed mathrm mathbf mathit mathcal
        mathbb mathsf boldsymbol operatorname phantom hspace""",
    )
)
_COMMANDS = _WITH_ARGUMENT | frozenset(
    re.findall(
        r"\w+",
        """left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr lvert rvert lVert rVert
        vert Vert lfloor rfloor lceil rceil lbrace rbrace quad qquad displaystyle textstyle limits hline
        prod iint oint
        nabla prime circ bullet ast star leq geq neq leqslant geqslant ll gg sim simeq cong in notin mid
        rightarrow Leftarrow Leftrightarrow longrightarrow Longrightarrow implies iff updownarrow nearrow
        searrow swarrow nwarrow curvearrowleft curvearrowright mapsto dots cdots vdots ddots triangle square
        top oplus otimes cup cap forall because sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh
        coth exp ln log lim max min det""",
    )
) | {*_GREEK.values(), *_SIGNS.values(), *",;:! {}|%&#_$"}  # fmt: skip
_ENVIRONMENTS = {"matrix", "bmatrix", "pmatrix", "Bmatrix", "vmatrix", "cases", "array", "aligned"}
_SPELLINGS = {r"\bm": r"\boldsymbol", r"\lt": "<", r"\gt": ">", r"\degree": SYMBOLS["°"]}

TEXT = re.compile(r"(\\(?:text(?:rm|bf|it)?|mbox))\s*\{((?:\\.|[^\\{}])*)\}")
_TOKEN = re.compile(rf"{TEXT.pattern}|\\(?:begin|end)\{{[^{{}}]*\}}|\\[A-Za-z]+|\\.|\^\^|.")
_BRACKET = r"[()\[\]|./<>]|\\(?:[{}|]|[lr](?:angle|floor|ceil|brace|[vV]ert)|[vV]ert)"
_MISUSES = [
    (re.compile(rf"\\(?:left|right|[bB]igg?[lr]?)(?![A-Za-z]| ?(?:{_BRACKET}))"), "a bracket"),
    (re.compile(r"\\hspace(?! ?\{-?\d*\.?\d+ ?(?:em|pt|mm|cm|in)\})"), "a length, such as {5mm}"),
]


def refusal(tex: str, cause: str) -> InputError:
    shown = tex if len(tex) < 300 else f"{tex[:300]}..."
    return InputError(f"the math ${shown}$ cannot be typeset: {cause}")


def vetted(tex: str) -> str:
    """The same math on one line, with typed symbols spelt as commands. Anything else is refused."""
    opened: list[str] = []
    tokens = []
    for match in _TOKEN.finditer(re.sub(r"\s+", " ", tex)):
        try:
            tokens.append(_words(match[1], match[2]) if match[1] else _token(match[0], opened))
        except ValueError as fault:
            raise refusal(tex, str(fault)) from None
    if opened:
        raise refusal(tex, f"{opened[-1]} is never closed.")
    source = "".join(tokens)
    for misuse, needed in _MISUSES:
        if found := misuse.search(source):
            raise refusal(tex, f"{found[0]} must be followed by {needed}.")
    return source


def _words(command: str, words: str) -> str:
    if inner := re.search(r"\\[^&%#_${} ,]\w*|\$", words.replace(r"\$", "")):
        raise ValueError(f"{command} holds only words, so move {inner[0]} out of it.")
    escaped = re.sub(r"(?<!\\)[&%#_]", r"\\\g<0>", words).replace("^", "ˆ")
    return f"{command}{{{escaped}}}"


def _token(token: str, opened: list[str]) -> str:
    name = token[1:]
    if token in ("{", r"\left") or token.startswith(r"\begin{"):
        if token.startswith(r"\begin") and token[7:-1] not in _ENVIRONMENTS:
            raise ValueError(f"{token} is not one of {', '.join(sorted(_ENVIRONMENTS))}.")
        opened.append(token)
    elif token in ("}", r"\right") or token.startswith(r"\end{"):
        opener = {"}": "{", r"\right": r"\left"}.get(token) or token.replace("end", "begin", 1)
        if not opened or opened.pop() != opener:
            raise ValueError(f"{token} has no {opener} to match it.")
    elif token in ("&", "\\\\"):
        if not opened or not opened[-1].startswith(r"\begin"):
            raise ValueError(f"{token} belongs inside a matrix, cases or aligned.")
    elif token in _SPELLINGS:
        return _SPELLINGS[token]
    elif token[0] == "\\":
        if name not in _COMMANDS:
            hint = nearest(token, (f"\\{known}" for known in _COMMANDS))
            raise ValueError(f"{token} is not a math command that Kingpost knows.{hint}")
    elif token in ("%", "#", "$"):
        return f"\\{token}"
    elif token == "^^" or not (token in SYMBOLS or " " <= token <= "~"):
        raise ValueError(f"{token!r} has no meaning here. Words go inside \\text{{...}}.")
    return SYMBOLS.get(token, token)


def is_command(name: str) -> bool:
    """Whether `name`, with its backslash, is one that Kingpost prints."""
    return name[1:] in _COMMANDS or name in _SPELLINGS

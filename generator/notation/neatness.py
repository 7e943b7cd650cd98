"""The form of a result that a textbook would print."""

from functools import lru_cache

import sympy as sp

# Factoring a longer formula is slow, and would not make it fit to read.
_LONGEST = 150


@lru_cache(maxsize=10_000)
def neatest(expr: sp.Expr) -> sp.Expr:
    """The shortest of a formula as it is, with like roots gathered, and split by stiffness.

    >>> a, h, EA, EI = sp.symbols("a h EA EI", positive=True)
    >>> neatest(a**3 + a**2 * sp.sqrt(a**2 + h**2) + h**2 * sp.sqrt(a**2 + h**2))
    a**3 + (a**2 + h**2)**(3/2)
    >>> neatest(a * (EA * a**2 + 2 * EI) / (2 * EA * EI))
    a**3/(2*EI) + a/EA
    """
    if sp.count_ops(expr) > _LONGEST:
        return expr
    forms = [expr, sp.Mul(*map(_roots_gathered, sp.Mul.make_args(expr)))]
    if sum(symbol.name.startswith("E") for symbol in sp.denom(expr).free_symbols) > 1:
        forms.append(sp.expand(expr))
    return min(forms, key=sp.count_ops)


def _roots_gathered(total: sp.Expr) -> sp.Expr:
    roots = [power for power in total.atoms(sp.Pow) if power.exp == sp.S.Half and power.base.free_symbols]
    if not (total.is_Add and roots):
        return total
    names = {root: sp.Dummy() for root in sorted(roots, key=str)}
    groups = sp.collect(total.xreplace(names), list(names.values()), evaluate=False)
    back = {name: root for root, name in names.items()}
    terms = ((root.xreplace(back), size) for root, size in groups.items())
    return sp.Add(
        *(min(size * root, sp.Mul(sp.factor(size), root), key=sp.count_ops) for root, size in terms)
    )

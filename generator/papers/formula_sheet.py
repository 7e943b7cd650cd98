"""The optional formula sheet."""

from generator.papers.tree import Block

FORMULA_SHEET: tuple[Block, ...] = ()

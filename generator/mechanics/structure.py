"""A plane structure: describe it once, then ask it questions."""

from generator.mechanics.builder import Builder


class Structure(Builder):
    """Beams, trusses, frames, arches and springs. Immutable: each call returns a new one."""

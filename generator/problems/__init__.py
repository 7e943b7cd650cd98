"""Givens, parts, the drawing and checking of variants, and finding problems."""

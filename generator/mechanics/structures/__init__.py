"""A plane structure: its parts, how it is described, and whether it stands."""

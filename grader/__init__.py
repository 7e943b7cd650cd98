"""Reads and marks answers. Needs nothing but a build folder's key.json."""

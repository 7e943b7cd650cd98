"""Influence lines and moving loads."""

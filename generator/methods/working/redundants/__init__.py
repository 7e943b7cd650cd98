"""Releasing an indeterminate structure, and restoring compatibility."""

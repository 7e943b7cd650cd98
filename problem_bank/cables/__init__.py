"""Hanging cables."""

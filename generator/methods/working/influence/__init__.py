"""Placing a unit load or a train of loads."""

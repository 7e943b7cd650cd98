"""Influence lines, and the trains of loads that move along them."""

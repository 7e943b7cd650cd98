"""Turns problems into variants, papers, keys and LMS files."""

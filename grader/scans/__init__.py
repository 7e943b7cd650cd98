"""Scanned papers: whose each page is, where its boxes are, and what they hold."""

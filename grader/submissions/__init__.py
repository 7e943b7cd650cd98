"""Turns sheets, quiz reports and PDFs into submissions. `sources.read_source` is the way in."""

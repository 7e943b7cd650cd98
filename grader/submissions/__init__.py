"""Turns whatever came back (sheets, quiz reports, PDFs) into submissions. `sources.read_source` is the way in."""

"""Beams: shear and moment, slopes and deflections, and indeterminate spans."""

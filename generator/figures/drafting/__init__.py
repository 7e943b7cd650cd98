"""The canvas and the standard symbols that every figure is drawn with."""

"""The pens and colours of every figure. Each colour is dark or pale enough to survive a greyscale copier."""

from generator.figures.scene import Pen

WHITE = "ffffff"
GREY = "555555"
STEEL = "c9d6e2"
OUTLINE = "22303c"
SUPPORT = "e4e4e4"
LOAD = "9c1c1c"
LOAD_TINT = "f9ecea"
RESULT = "17497a"
RESULT_TINT = "d9e6f2"
NEGATIVE_TINT = "f5e3dc"

THIN = Pen(0.25)
HAIR = Pen(0.13, GREY)
DASHED = Pen(0.18, GREY, dashed=True)
GHOST = Pen(0.3, "8c8c8c", dashed=True)
CABLE = Pen(0.45, OUTLINE)
CURVE = Pen(0.45, RESULT)

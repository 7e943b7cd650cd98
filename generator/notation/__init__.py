"""How numbers, units and formulas are written for one variant."""

"""Working in floats, for second opinions. It takes nothing from the exact solution."""

"""What can be asked of any function: its value at a place, and its extremes."""

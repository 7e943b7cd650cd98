"""Steps that the hand methods are built from. None is a method that a part can name."""

"""The build folder: who gets which variant, keeping what was issued, and writing the files."""

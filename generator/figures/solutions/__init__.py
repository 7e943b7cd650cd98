"""The diagrams and sketches of a structure's worked solution."""

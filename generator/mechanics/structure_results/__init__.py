"""What can be asked of a structure."""

"""Three-hinged arches."""

"""What is done to a PDF once it is typeset."""

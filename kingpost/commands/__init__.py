"""One file for each family of commands. Heavy imports stay inside the functions, so help is quick."""

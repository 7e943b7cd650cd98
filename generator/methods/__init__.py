"""Hand methods, one to a file: each turns a model into the steps of a worked solution."""

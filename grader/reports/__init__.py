"""What is written from a markbook: the grades, the class report and the review sheet."""

from grader.errors import InputError as InputError

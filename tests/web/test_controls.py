from kingpost.web.controls import in_controls


def test_options_become_the_pages_controls():
    said = in_controls("Settle them with `kingpost review`, or use `--pending skip`. Give --column.")
    assert said == "Settle them with the Marking page, or use “Leave those students out”. Give “Column”."


def test_file_names_are_left_alone():
    assert in_controls("a--scale.csv: is empty.") == "a--scale.csv: is empty."

from kingpost.web.controls import in_controls


def test_options_become_the_pages_controls():
    said = in_controls(
        "Use `kingpost review`, or `--pending skip` to leave those students out. Give --column."
    )
    assert said == "Use the Marking page, or “Leave those students out”. Give “Column”."


def test_file_names_are_left_alone():
    assert in_controls("a--scale.csv: is empty.") == "a--scale.csv: is empty."

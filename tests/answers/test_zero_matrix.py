"""Textbooks write a block of zeros as one 0."""

import kingpost


def test_a_lone_zero_is_a_matrix_of_zeros():
    assert kingpost.mark("0", "[[0, 0], [0, 0]]").verdict == "correct"
    assert kingpost.mark("[0] kN/m", "[[0, 0], [0, 0]]", unit="kN/m").verdict == "correct"
    assert kingpost.mark("0", "[[1, 0], [0, 0]]").verdict == "incorrect"

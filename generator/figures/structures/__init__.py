"""A structure as it is given: members, supports, loads and dimensions."""

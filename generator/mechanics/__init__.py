"""Structures, cables and sections, solved exactly. Knows nothing of exams or pages."""

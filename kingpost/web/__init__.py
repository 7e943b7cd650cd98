"""The workbench: pages for composing and grading, served to this computer only."""

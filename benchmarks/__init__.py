"""Measurements of whole commands beside their baselines: `python -m benchmarks`."""

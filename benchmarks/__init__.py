"""Speed and agreement, measured. `python -m benchmarks` runs them all."""

"""Points and boxes in plan, the clear parts of a region, and square routes through it."""

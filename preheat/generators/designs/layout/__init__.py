"""The array on the roof or ground: its banks, its manifolds and mains, and its walkways."""

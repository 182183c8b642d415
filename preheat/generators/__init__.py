"""What Preheat writes: designs, drawings and reports."""

"""Find a roof and what stands on it in a DXF plan."""

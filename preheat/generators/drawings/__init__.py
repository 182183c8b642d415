"""The drawing set: a drafting toolkit, the sheets drawn with it, and their DXF, PDF and SVG files."""

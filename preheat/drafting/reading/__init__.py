"""Read other people's drawings, in DXF or PDF, into plain strokes and text."""

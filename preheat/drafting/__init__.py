"""Draw shapes, text and sheets, and write them as DXF, PDF and SVG. Nothing here knows of solar heating."""

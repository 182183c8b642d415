"""Views and sheets as DXF, PDF and SVG."""

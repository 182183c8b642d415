"""Write views and sheets as DXF, PDF and SVG."""

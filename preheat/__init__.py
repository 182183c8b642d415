"""Check solar water preheat designs against UFC 3-440-01, size them and draw them."""

__version__ = "0.1.0"

"""The design as the text of a file."""

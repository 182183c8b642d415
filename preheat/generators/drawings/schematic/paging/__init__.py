"""Fit the diagram to its sheets."""

"""Remedies that move a point or a part."""

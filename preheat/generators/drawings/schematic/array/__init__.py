"""Lay out a loop's banks and their headers."""

"""Lay out the exchangers, tanks and domestic piping."""

"""Sheets: where views and panels go on them, and their titles."""

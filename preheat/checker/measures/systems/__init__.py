"""Measures of the systems and loads that the UFC does not select. Importing this registers every one."""

from preheat.checker.measures.systems import air, draining, frost, general, loads, passive, tubes

__all__ = ["air", "draining", "frost", "general", "loads", "passive", "tubes"]

"""Measures of a design, the engine that holds them against rules, and its findings."""

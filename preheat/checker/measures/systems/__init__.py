"""Measures of the systems and loads that the UFC does not select. Importing this registers every one."""

from preheat.checker.measures.systems import (
    air,
    circuits,
    cooling,
    drainback,
    draindown,
    draining,
    frost,
    general,
    loads,
    passive,
    pools,
    tubes,
)

__all__ = [
    "air",
    "circuits",
    "cooling",
    "drainback",
    "draindown",
    "draining",
    "frost",
    "general",
    "loads",
    "passive",
    "pools",
    "tubes",
]

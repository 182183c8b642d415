"""Reduce the piping graph to lines between joints."""

"""Make the groups of symbols that move as one."""

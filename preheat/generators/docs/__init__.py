"""Pages of the manual that are generated from the code and the rule packs."""

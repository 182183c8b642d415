"""Make the manual's reference pages from the code and the rule packs. The wheel leaves this out."""

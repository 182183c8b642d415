"""The rule packs, and the model of a rule."""

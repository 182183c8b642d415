"""What `preheat size` writes: text, JSON and a plot."""

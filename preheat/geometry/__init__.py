"""Points, boxes, the roof as a surface, and a bank's own axes."""

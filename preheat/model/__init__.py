"""Work out what follows from a design: rows, shade, outdoor pipe, totals and weights."""

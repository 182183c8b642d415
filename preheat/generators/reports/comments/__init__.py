"""Word the comments of a review, number them from round to round, and keep them in a workbook."""

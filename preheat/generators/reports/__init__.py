"""Write the review package, its checklists and comments, and the text that the commands print."""

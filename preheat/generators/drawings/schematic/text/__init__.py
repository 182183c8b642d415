"""Write the captions, notes and legend."""

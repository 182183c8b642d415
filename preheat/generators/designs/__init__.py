"""Whole designs from briefs, by the procedure of UFC 3-440-01, Appendix D, and starter files."""

"""Draw the sheets of UFC Appendix E, and list the bill of materials."""

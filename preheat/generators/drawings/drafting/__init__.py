"""What views are drawn with: shapes, text, symbols, labels and dimensions, in no file format."""

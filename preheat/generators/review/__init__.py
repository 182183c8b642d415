"""The package that a reviewer signs, and the same findings for CI."""

"""Read and write the users' files: YAML, the line of each value, spelling help and errors."""

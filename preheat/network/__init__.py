"""The piping as a graph: loops, sections, paths, flows and friction."""

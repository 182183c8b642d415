"""Route the pipes and wires between the groups of symbols."""

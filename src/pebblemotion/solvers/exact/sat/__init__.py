"""Plans within so many time steps, by a SAT solver."""

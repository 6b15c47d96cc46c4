"""One list of solvers, one budget and one deadline. No solver imports from here."""

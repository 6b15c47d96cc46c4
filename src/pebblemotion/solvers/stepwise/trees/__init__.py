"""Plans made for parallel work on tight boards."""

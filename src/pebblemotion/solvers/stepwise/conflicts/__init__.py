"""Plans of few steps, by paths that displace each other until all fit."""

"""Plans as users hold them, and the judging of them."""

"""Plans, and what can be checked, measured and improved about them."""

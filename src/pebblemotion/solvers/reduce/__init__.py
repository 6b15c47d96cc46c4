"""Reductions: each turns a problem into simpler ones, and their plans into its own."""

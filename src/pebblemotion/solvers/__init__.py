"""The algorithms. Each makes one attempt, and `engine/catalogue.py` lists them."""

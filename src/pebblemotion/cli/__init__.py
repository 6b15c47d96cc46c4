"""The command line."""

import os

# Before NumPy loads: we do next to no linear algebra, and its threads are slow to start.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

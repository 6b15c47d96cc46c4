"""The process behind `pebblemotion` and `python -m pebblemotion`, set up for a quick start."""

import gc
import os


def run() -> None:
    # We do next to no linear algebra, and NumPy's threads for it are slow to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports and parsers make many objects and almost no garbage.
    gc.set_threshold(200_000)
    from pebblemotion.cli.app import main

    try:
        main()
    finally:
        gc.freeze()


if __name__ == "__main__":
    run()

"""Compile every module that has a .pxd beside it. A failed compile fails the install."""

import gc
import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

SOURCE = Path("src")
# One copy of Cython's memoryview support for all modules: a faster build and start-up.
RUNTIME = "pebblemotion._cython_runtime"
# A fused multiply-add rounds once, so a processor that has one would make other plans.
FLAGS = [] if os.name == "nt" else ["-g0", "-ffp-contract=off"]
# Most of the C only calls Python, and inlining or optimising it further doubles the build's time.
QUICK_TO_BUILD = [] if os.name == "nt" else ["-O1", "-DCYTHON_INLINE=", "-Wno-unused-function"]
QUICK_TO_RUN = [] if os.name == "nt" else ["-O2"]
# The modules whose loops gain by a tenth or more from that.
HOTTEST = {"active_board", "dijkstra", "goal_rows", "heap", "push_chains", "stepper"}
HOTTEST |= {"reservations", "safe_intervals", "score", "state"}
HOTTEST |= {"look_ahead", "routes", "window_lns", "window_search"}
HOTTEST |= {"avoidance", "mdd", "rectangles"}
# Shortcuts for Python's own objects, which hot loops do not use, are a sixth of the build's time.
# Those for calls must stay on: other packages' Cython modules share the type of our functions.
MACROS = [(f"CYTHON_USE_{kind}_INTERNALS", "0") for kind in ("PYLONG", "PYLIST", "UNICODE")]
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # Annotations are for mypy; the C types are in the .pxd.
    "infer_types": True,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "auto_pickle": False,
    # No compiled function is public, so none needs what these four add to the C.
    "binding": False,
    "always_allow_keywords": False,
    "optimize.unpack_method_calls": False,
    "emit_code_comments": False,
}


def extension(name: str, source: Path) -> Extension:
    flags = FLAGS + (QUICK_TO_RUN if source.stem in HOTTEST else QUICK_TO_BUILD)
    return Extension(name, [str(source)], define_macros=MACROS, extra_compile_args=flags)


sources = {
    ".".join(path.relative_to(SOURCE).with_suffix("").parts): path.with_suffix(".py")
    for path in sorted(SOURCE.rglob("*.pxd"))
}
runtime_source = Path("build", "cython", "_cython_runtime.c")
runtime_source.parent.mkdir(parents=True, exist_ok=True)
gc.disable()  # A third of Cython's time would go to searching its syntax trees for garbage.
setup(
    ext_modules=cythonize(
        [extension(*each) for each in [(RUNTIME, runtime_source), *sources.items()]],
        # Where processes are spawned and not forked, each would run this file again.
        nthreads=os.cpu_count() if sys.platform == "linux" and sys.version_info < (3, 14) else 0,
        build_dir="build/cython",
        include_path=[str(SOURCE)],
        compiler_directives=DIRECTIVES,
        shared_utility_qualified_name=RUNTIME,
    ),
    options={"build_ext": {"parallel": os.cpu_count() or 1}},
)

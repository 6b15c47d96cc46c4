"""Compile every module that has a .pxd beside it. A failed compile fails the install."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

SOURCE = Path("src")
# One copy of Cython's memoryview support for all modules: a faster build and start-up.
RUNTIME = "pebblemotion._cython_runtime"
# A fused multiply-add rounds once, so a processor that has one would make other plans.
FLAGS = [] if os.name == "nt" else ["-O1", "-g0", "-ffp-contract=off"]
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # Annotations are for mypy; the C types are in the .pxd.
    "infer_types": True,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "auto_pickle": False,
    "binding": False,  # Signatures for introspection are a tenth of the C, and none is public.
    "emit_code_comments": False,
}


def extension(declarations: Path) -> Extension:
    name = ".".join(declarations.relative_to(SOURCE).with_suffix("").parts)
    return Extension(name, [str(declarations.with_suffix(".py"))], extra_compile_args=FLAGS)


runtime_source = Path("build", "cython", "_cython_runtime.c")
runtime_source.parent.mkdir(parents=True, exist_ok=True)
setup(
    ext_modules=cythonize(
        [
            Extension(RUNTIME, [str(runtime_source)], extra_compile_args=FLAGS),
            *map(extension, sorted(SOURCE.rglob("*.pxd"))),
        ],
        # Where processes are spawned and not forked, each would run this file again.
        nthreads=os.cpu_count() if sys.platform == "linux" and sys.version_info < (3, 14) else 0,
        build_dir="build/cython",
        include_path=[str(SOURCE)],
        compiler_directives=DIRECTIVES,
        shared_utility_qualified_name=RUNTIME,
    ),
    options={"build_ext": {"parallel": os.cpu_count() or 1}},
)

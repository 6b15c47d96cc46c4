"""Print requirements from pyproject.toml, without the package itself.

With "dev", those for development. With "oldest", the oldest release that is allowed of each
library, and the test tools.
"""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text())["project"]
extras = project["optional-dependencies"]
libraries = [*project["dependencies"], *extras["dask"], *extras["plot"]]
if sys.argv[1] == "dev":
    print(*libraries, *(each for each in extras["dev"] if "pebblemotion" not in each), sep="\n")
else:
    print(*(re.sub(r">=([^,]+).*", r"==\1", each) for each in libraries), sep="\n")
    print("hypothesis", "pytest", "pytest-xdist", "rustworkx", sep="\n")

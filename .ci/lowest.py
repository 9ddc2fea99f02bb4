"""Prints each dependency, and each of the tests', pinned to the lowest version declared."""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text())["project"]
for requirement in [*project["dependencies"], *project["optional-dependencies"]["test"]]:
    floor = re.match(r"([\w.-]+)[>=]=([\w.]+)", requirement)
    if not floor:
        sys.exit(f"{requirement} has no lowest version. Give it one in pyproject.toml, with >=.")
    print(f"{floor[1]}=={floor[2]}")

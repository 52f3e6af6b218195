"""Stands in for the downloads of dependencies, with copies of the system's headers."""

import os
import shutil
from pathlib import Path

from user import run

HEADERS = {"tl-expected": "tl/expected.hpp", "pegtl": "tao/pegtl.hpp",
           "nlohmann_json": "nlohmann/json.hpp", "tomlplusplus": "toml++/toml.h",
           "CLI11": "CLI/CLI.hpp"}


def system_folder(header):
    rule = run(os.environ["CXX"], "-std=c++20", "-M", "-xc++", "-", stdin=f"#include <{header}>")
    return next(Path(word).parent for word in rule.split() if word.endswith(f"/{header}"))


def in_place_of_the_system(folder):
    """The CMake options that hide each package, and unpack its release in `folder`."""
    options = []
    for package, header in HEADERS.items():
        include = folder / package / "include"
        shutil.copytree(system_folder(header), (include / header).parent)
        (include.parent / "LICENSE.txt").write_text(f"The licence of {package}.")
        options += [f"-DCMAKE_DISABLE_FIND_PACKAGE_{package}=ON",
                    f"-DFETCHCONTENT_SOURCE_DIR_PMN_{package.upper()}={include.parent}"]
    return options

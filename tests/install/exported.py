"""Which symbols a shared library of ours may export."""

import re

from manual import ROOT

HEADERS = "".join(path.read_text() for path in (ROOT / "src/include/pmn").rglob("*.h*"))
PUBLIC_WORDS = set(re.findall(r"\w+", re.sub("//.*", "", HEADERS))) - {"detail"}
C_FUNCTIONS = set(re.findall(r"\b(pmn_\w+)\(", (ROOT / "src/include/pmn/pmn.h").read_text()))


def is_public(symbol):
    """Whether it is ours, and the public headers have each part of its name."""
    name = re.sub(r"^(vtable|typeinfo|typeinfo name) for |\[abi:\w+\]|\(.*", "", symbol)
    is_declared = "(" not in symbol or f"{name.split('::')[-1]}(" in HEADERS
    return bool(re.fullmatch(r"pmn(_\w+|(::~?\w+)+[<=>]*)", name) and is_declared
                and set(re.findall(r"\w+", name)) <= PUBLIC_WORDS)

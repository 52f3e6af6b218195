"""Rule Systems: those that are built in, and those of a file."""

import os
from functools import lru_cache
from typing import TypeAlias

from . import _core


@lru_cache(maxsize=32)
def _parse(toml: bytes) -> _core.System:
    return _core.System.parse(toml)


class Rules:
    """The rules of a game, by a name in `RULES` or from the path of a rules file."""

    __slots__ = ("_toml", "_system")
    _toml: bytes | None
    _system: _core.System

    def __init__(self, name_or_path: str | os.PathLike[str]) -> None:
        if isinstance(name_or_path, str) and name_or_path in _core.RULES:
            self._toml, self._system = None, _core.System.built_in(name_or_path)
            return
        if isinstance(name_or_path, str) and not {".", "/", os.sep} & set(name_or_path):
            raise ValueError(f"there are no rules {name_or_path!r}; choose from "
                             f"{', '.join(_core.RULES)}, or give the path of a rules file")
        with open(os.fspath(name_or_path), "rb") as file:
            # One byte more than the limit is enough to have a longer file refused.
            self._toml = file.read(_core.MAX_RULES_BYTES + 1)
        self._system = _parse(self._toml)

    @classmethod
    def from_toml(cls, text: str | bytes) -> "Rules":
        """The rules that the text of a rules file defines."""
        rules = cls.__new__(cls)
        rules._toml = text.encode("utf-8", "surrogatepass") if isinstance(text, str) else text
        rules._system = _parse(rules._toml)
        return rules

    @property
    def name(self) -> str:
        return self._system.name

    @property
    def start(self) -> _core.Position:
        """The position in which a game begins."""
        return self._system.start

    def __eq__(self, other: object) -> bool:
        """Built-in rules also equal their name."""
        if isinstance(other, Rules):
            return (self.name, self._toml) == (other.name, other._toml)
        return self._toml is None and self.name == other

    def __hash__(self) -> int:
        return hash(self.name)

    def __reduce__(self) -> tuple[object, ...]:
        # A file's text goes along, since the process that receives it may not have the file.
        return (Rules, (self.name,)) if self._toml is None else (Rules.from_toml, (self._toml,))

    def __repr__(self) -> str:
        return f"Rules({self.name!r})" if self._toml is None else f"<Rules {self.name!r} of a file>"

    def __str__(self) -> str:
        return self.name


AnyRules: TypeAlias = Rules | str | os.PathLike[str]


_built_in = lru_cache(maxsize=None)(Rules)


def as_rules(rules: AnyRules) -> Rules:
    if isinstance(rules, str) and rules in _core.RULES:
        return _built_in(rules)
    return rules if isinstance(rules, Rules) else Rules(rules)


def system_of(rules: AnyRules | None) -> _core.System | None:
    return None if rules is None else as_rules(rules)._system

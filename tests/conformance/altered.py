"""Copies of the model with one change, loaded in this process and tried on checks."""

import functools
import importlib
import importlib.abc
import importlib.util
import signal
import sys
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any, NamedTuple

from conform import Report, serve, write_corpus
from corpus import CASES, Json, exchanges, is_same

Answer = Callable[[Json], Json]

MODEL = Path(__file__).parent / "model"
PACKAGE = "altered_model"
SOURCES = {
    ".".join(path.relative_to(MODEL).with_suffix("").parts): path.read_text(encoding="ascii")
    for path in sorted(MODEL.rglob("[a-z]*.py"))
}
# Of the packages, this one alone has code: the table of Rule Systems.
RULES_SOURCE = (MODEL / "rules" / "__init__.py").read_text(encoding="ascii")

# The slowest right answer takes a tenth of this much CPU time.
HANG_SECONDS = 1.0


class Check(NamedTuple):
    request: Json
    verdict: str
    expected: Any
    case: Json | None = None

    def fails(self, answer: Answer) -> bool:
        reply = answer(self.request)
        if not reply["ok"]:
            return "crash" in reply or self.verdict == "accept"
        if self.verdict == "reject":
            return True
        try:
            return self.expected is not None and not is_same(
                self.request, reply.get("value"), self.expected
            )
        except (TypeError, ValueError):  # A value of another type.
            return True


# What `pmn conform` sends when it is given no option.
WRITTEN = [
    Check(request, case["verdict"], expected, case)
    for case in CASES if not case.get("stress") for request, expected in exchanges(case)
]


def load(module: str, source: str, hang_seconds: float = HANG_SECONDS) -> Answer:
    """The model with this source for one module. An exception or a hang is answered as a crash."""
    finder = _Finder(module, source)
    sys.meta_path.insert(0, finder)
    try:
        answer = importlib.import_module(PACKAGE + ".protocol").answer
    finally:
        sys.meta_path.remove(finder)
        for name in [name for name in sys.modules if name.startswith(PACKAGE)]:
            del sys.modules[name]
    signal.signal(signal.SIGVTALRM, _hang)

    def guarded(request: Json) -> Json:
        try:
            signal.setitimer(signal.ITIMER_VIRTUAL, hang_seconds)
            return dict(answer(request))
        except Exception as error:
            return {"ok": False, "crash": True, "error": type(error).__name__}
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)

    return guarded


def first_failure(answer: Answer, checks: Iterable[Check]) -> Check | None:
    return next((check for check in checks if check.fails(answer)), None)


def conform_on(answer: Answer, case: Json) -> Report:
    """The runner's own judgement on one case, which costs far less than a whole run."""
    with tempfile.TemporaryDirectory() as folder:
        write_corpus(Path(folder), case)
        return serve(answer, "--corpus", folder)


def _hang(*_: object) -> None:
    raise TimeoutError


@functools.lru_cache(maxsize=2 * len(SOURCES))
def _compiled(module: str, source: str) -> CodeType:
    return compile(source, module, "exec")


class _Finder(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    def __init__(self, module: str, source: str) -> None:
        self.sources = {**SOURCES, "rules": RULES_SOURCE, module: source}

    def find_spec(self, name: str, *_: Any, **__: Any) -> Any:
        package, _dot, module = name.partition(".")
        if package != PACKAGE:
            return None
        return importlib.util.spec_from_loader(name, self, is_package=module not in SOURCES)

    def exec_module(self, module: ModuleType) -> None:
        name = module.__name__.partition(".")[2]
        if name in self.sources:
            exec(_compiled(name, self.sources[name]), module.__dict__)

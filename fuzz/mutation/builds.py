"""What scripts/fuzz builds, and the same with some files changed. No source is written to."""

import functools
import hashlib
import json
import re
import shlex
import shutil
import subprocess
from collections.abc import Iterable
from pathlib import Path

from .faults import Fault

ROOT = Path(__file__).resolve().parents[2]
BUILDS = ROOT / "build/fuzz"
WORK = BUILDS / "sanitize/work/pmn"
OUT = BUILDS / "sanitize/out"
SCRATCH = BUILDS / "mutants"
FUZZER = WORK / "bin/pmn_fuzzer"

# What the build generates has no code, and ends in .inc.
OWN_HEADER = re.compile(r'#include (?:"(.*pp)"|<(pmn/.*)>)')
# toml++ is left out, since it must come after the macros that configure it.
OTHER_HEADER = re.compile(r"#include <(?:\w+|(?:tao|tl|nlohmann)/.*)>")


def output_of(*command: object) -> str:
    return subprocess.run(list(map(str, command)), stdout=subprocess.PIPE, text=True,
                          check=True).stdout


@functools.cache
def text_of(path: str) -> str:
    return (ROOT / path).read_text("utf-8")


@functools.cache
def files_read_by(path: str) -> frozenset[str]:
    """The file, and all of ours that it includes."""
    headers = (own or f"src/include/{public}" for own, public in OWN_HEADER.findall(text_of(path)))
    return frozenset({path}).union(*map(files_read_by, headers))


class Library:
    """The units of the library, and the commands that made the fuzzer of them."""

    def __init__(self) -> None:
        output_of(ROOT / "scripts/fuzz", "--build")
        commands = output_of("ninja", "-C", WORK, "-t", "commands", "pmn_fuzzer").splitlines()
        self.link = shlex.split(commands[-1].split("&&")[1])
        if shutil.which("ld.lld"):
            self.link.append("-fuse-ld=lld")
        self.units: dict[Path, list[str]] = {}  # The files that each one joins.
        for command in map(shlex.split, commands):
            if "-c" in command and "/pmn_objects.dir/" in command[-1]:
                # Of two options the later holds. To optimise would take longer than to fuzz.
                self.compiler = [*command[:command.index("-MD")], "-O0", "-g0", "-w"]
                joined = re.findall(r'#include "(.*)"', Path(command[-1]).read_text())
                self.units[Path(command[-1])] = [str(Path(one).relative_to(ROOT)) for one in joined]
        (SCRATCH / "objects").mkdir(parents=True, exist_ok=True)

    def sources(self) -> list[str]:
        """The laws are compiled with the public headers too, so those get no faults."""
        read = {one for unit in self.units.values() for path in unit for one in files_read_by(path)}
        return sorted(path for path in read if not path.startswith("src/include/"))

    @functools.cached_property
    def _precompiled(self) -> Path:
        """The headers of other libraries, which are most of what a file takes to compile."""
        lines = {line for path in self.sources() for line in OTHER_HEADER.findall(text_of(path))}
        header, made = SCRATCH / "headers.hpp", SCRATCH / "headers.pch"
        header.write_text("\n".join(sorted(lines)))
        output_of(*self.compiler, "-fpch-instantiate-templates", header, "-o", made)
        return made

    def _object(self, path: str, fault: Fault) -> Path | None:
        """A file as it compiles beside a fault, if it does. It is kept under a hash of its text."""
        texts = {read: text_of(read) for read in sorted(files_read_by(path))}
        command = [*self.compiler, "-c", str(ROOT / path)]
        overlay = []
        if fault.path in texts:
            texts[fault.path] = fault.planted_in(texts[fault.path])
            planted, table = SCRATCH / "planted", SCRATCH / "overlay.json"
            planted.write_text(texts[fault.path], "utf-8")
            row = {"type": "file", "name": str(ROOT / fault.path),
                   "external-contents": str(planted)}
            table.write_text(json.dumps({"version": 0, "roots": [row]}))
            overlay = ["-ivfsoverlay", str(table)]
        made = SCRATCH / "objects" / hashlib.sha1(repr((command, texts)).encode()).hexdigest()
        if not made.exists():
            subprocess.run([*command, *overlay, "-include-pch", self._precompiled, "-o", made],
                           stderr=subprocess.DEVNULL if overlay else None, check=not overlay)
        return made if made.exists() else None

    def _linked(self, name: str, objects: Iterable[Path], *flags: str) -> Path:
        # The linker takes a unit from the library only for what these objects leave undefined.
        subprocess.run([self.link[0], *objects, *self.link[1:], *flags, "-o", SCRATCH / name],
                       cwd=WORK, check=True)
        return SCRATCH / name

    def with_counters(self) -> Path:
        """The fuzzer with a library that counts how often each line runs, and checks nothing."""
        counters = "-fprofile-instr-generate", "-fcoverage-mapping"
        objects = {unit: SCRATCH / f"{unit.stem}.o" for unit in self.units}
        for unit, made in objects.items():
            output_of(*self.compiler, "-fno-sanitize=all", *counters, "-c", unit, "-o", made)
        return self._linked("counting", objects.values(), *counters)

    def with_fault(self, fault: Fault) -> Path | None:
        """The fuzzer with the fault, unless that does not compile."""
        paths = [path for unit in self.units.values() for path in unit
                 if any(fault.path in files_read_by(other) for other in unit)]
        objects = []
        for path in sorted(paths, key=lambda path: fault.path not in files_read_by(path)):
            made = self._object(path, fault)
            if not made:
                return None
            objects.append(made)
        return self._linked("mutant", objects)

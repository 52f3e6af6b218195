"""Which targets run a line of the library when they are given their seeds."""

import json
import subprocess
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from .builds import FUZZER, ROOT, SCRATCH, Library, output_of, text_of
from .engine import Target
from .faults import Fault

Profile = dict[str, dict[str, int]]  # How often each line of each file ran.


def _profile(program: Path, target: Target) -> Profile:
    raw, merged = SCRATCH / "profile.raw", SCRATCH / "profile"
    # This library does not tell ASan how much of a vector is in use, though the laws do.
    environment = {"LLVM_PROFILE_FILE": str(raw), "ASAN_OPTIONS": "detect_container_overflow=0"}
    subprocess.run([f"{target.name}_fuzzer", "-runs=0", *target.seeds], executable=program,
                   cwd=SCRATCH, env=environment, stderr=subprocess.DEVNULL, check=True)
    output_of("llvm-profdata", "merge", "-o", merged, raw)
    report = output_of("llvm-cov", "export", "-format=lcov", "-skip-functions", "-instr-profile",
                       merged, program, ROOT / "src")
    profile: Profile = {}
    for record in report.splitlines():
        kind, _, value = record.partition(":")
        if kind == "SF":
            lines = profile.setdefault(str(Path(value).relative_to(ROOT)), {})
        elif kind == "DA":
            line, count = value.split(",")
            lines[line] = int(count)
    return profile


class Reach:
    def __init__(self, library: Library, targets: Iterable[Target]) -> None:
        kept = SCRATCH / "reach.json"
        if not kept.exists() or kept.stat().st_mtime < FUZZER.stat().st_mtime:
            program = library.with_counters()
            kept.write_text(json.dumps({one.name: _profile(program, one) for one in targets}))
        self.profiles: dict[str, Profile] = json.loads(kept.read_text())
        self.files = next(iter(self.profiles.values()))

    def _shares(self, paths: list[str], line: str | None = None) -> Counter[str]:
        """How many of each target's steps in a billion are taken there, if any are."""
        shares: Counter[str] = Counter()
        for target, profile in self.profiles.items():
            there = sum(profile[path][line] if line else sum(profile[path].values())
                        for path in paths)
            if there:
                steps = sum(sum(lines.values()) for lines in profile.values())
                shares[target] = there * 10**9 // steps
        return shares

    def targets_for(self, fault: Fault) -> list[str]:
        """The targets that reach a fault, with those that spend most of their work there first."""
        line = str(fault.line)
        if line not in self.files.get(fault.path, {}):
            # A table or a production is not run, but the code around it is.
            users = [path for path in self.files
                     if path == fault.path or f'#include "{fault.path}"' in text_of(path)]
            folder = [path for path in self.files if path.startswith(f"src/{fault.folder}/")]
            shares = self._shares(users or folder or list(self.files))
            return [target for target, _ in shares.most_common()]
        shares = self._shares([fault.path], line)
        if all(self.profiles[target][fault.path][line] == 1 for target in shares):
            # What runs once builds a table, which the rest of its folder reads.
            folder = [path for path in self.files if path.startswith(f"src/{fault.folder}/")]
            return [target for target, _ in self._shares(folder).most_common() if target in shares]
        return [target for target, _ in shares.most_common()]

"""Which targets run a line of the library when they are given their seeds."""

import itertools
import json
import subprocess
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from .builds import FUZZER, ROOT, SCRATCH, Library, files_read_by, output_of, text_of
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

    def _by_lines(self, paths: list[str]) -> Counter[str]:
        """How many of the files' lines each target runs."""
        return Counter({target: sum(count > 0 for path in paths for count in profile[path].values())
                        for target, profile in self.profiles.items()})

    def _by_share(self, paths: list[str], line: str | None) -> Counter[str]:
        """How many of each target's steps in a billion are taken there, if any are."""
        shares: Counter[str] = Counter()
        for target, profile in self.profiles.items():
            there = sum(profile[path][line] if line else sum(profile[path].values())
                        for path in paths)
            if there:
                steps = sum(sum(lines.values()) for lines in profile.values())
                shares[target] = there * 10**9 // steps
        return shares

    def _beside(self, paths: list[str]) -> list[str]:
        folders = {Path(path).parent for path in paths}
        return [path for path in self.files if Path(path).parent in folders]

    def targets_for(self, fault: Fault) -> list[str]:
        """The targets that reach a fault. Three rankings take turns: by how much of its file they
        run, by how much of their work is on its line, and by how much of its folder they run."""
        paths, line = [fault.path], str(fault.line)
        is_run = any(profile.get(fault.path, {}).get(line) for profile in self.profiles.values())
        if not is_run:
            # A table, a production or a line that the compiler evaluates is not run, and a rare
            # line not by the seeds. The code around it is.
            paths = [path for path in self.files
                     if path == fault.path or f'#include "{fault.path}"' in text_of(path)]
            paths = paths or [path for path in self.files if fault.path in files_read_by(path)]
        shares = self._by_share(paths, line if is_run else None)
        rankings = [sorted(shares, key=lambda target: (-scores[target], -shares[target]))
                    for scores in (self._by_lines(paths), shares,
                                   self._by_lines(self._beside(paths)))]
        return list(dict.fromkeys(itertools.chain(*zip(*rankings))))

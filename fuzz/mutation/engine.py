"""Runs libFuzzer for so many seconds of the processor, which a busy machine does not shorten."""

import os
import re
import resource
import shutil
import signal
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from .builds import FUZZER, OUT, ROOT, SCRATCH, WORK, output_of

HANG_SECONDS = 25  # As in OSS-Fuzz.
ASAN_OPTIONS = "quarantine_size_mb=10:malloc_context_size=0:symbolize=0:handle_sigill=1"
ENVIRONMENT = {**os.environ, "ASAN_OPTIONS": ASAN_OPTIONS, "UBSAN_OPTIONS": "symbolize=0"}
CAUSE = re.compile(r"broken law: .*|runtime error: .*|ERROR: \w+: [\w -]+")


def processor_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def stop_after(process: subprocess.Popen[bytes], seconds: float) -> None:
    """SIGUSR1 lets a fuzzer finish its seeds and its run. SIGABRT makes it save that run."""
    signals = [(seconds + HANG_SECONDS, signal.SIGABRT), (seconds, signal.SIGUSR1)]
    while process.poll() is None:
        if signals and processor_seconds(process.pid) > signals[-1][0]:
            process.send_signal(signals.pop()[1])
        time.sleep(0.1)


def limit_time() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (HANG_SECONDS, HANG_SECONDS))


@dataclass(frozen=True)
class Target:
    name: str
    inputs: str
    max_len: int

    @property
    def seeds(self) -> list[str]:
        return [str(WORK / "fuzz/seeds" / self.inputs),
                *map(str, ROOT.glob(f"fuzz/regressions/{self.inputs}"))]

    def _fuzz(self, program: Path, seconds: float, seed: int) -> Path | None:
        """The input at which a fuzzer stopped, when it began with nothing but the seeds. With no
        seconds, it ends with them too."""
        grown, stopped_at = SCRATCH / "corpus", SCRATCH / "finding"
        shutil.rmtree(grown, ignore_errors=True)
        grown.mkdir()
        stopped_at.write_bytes(b"")  # A program that fails as it starts saves no input.
        command = [f"{self.name}_fuzzer", f"-max_len={self.max_len}", f"-seed={seed + 1}",
                   *(f"-dict={path}" for path in OUT.glob(f"{self.name}_fuzzer.dict")),
                   f"-exact_artifact_path={stopped_at}", "-entropic=0", "-print_funcs=0",
                   "-report_slow_units=1200", f"-runs={-1 if seconds else 0}", str(grown),
                   *self.seeds]
        with subprocess.Popen(command, executable=program, env=ENVIRONMENT,
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as run:
            stop_after(run, seconds or HANG_SECONDS)
        return stopped_at if run.returncode else None

    def _failure(self, program: Path, case: Path) -> str | None:
        run = subprocess.run([f"{self.name}_fuzzer", str(case)], executable=program, cwd=SCRATCH,
                             env=ENVIRONMENT, capture_output=True, preexec_fn=limit_time)
        if run.returncode == 0:
            return None
        cause = CAUSE.search(run.stderr.decode("utf-8", "replace"))
        return cause[0] if cause else "it hangs or is killed"

    def finding(self, mutant: Path, seconds: float, seed: int) -> str | None:
        """How a mutant fails on an input that it finds, and that the true fuzzer passes."""
        case = self._fuzz(mutant, seconds, seed)
        if not case:
            return None
        if cause := self._failure(FUZZER, case):
            kept = case.rename(SCRATCH / f"true-finding-{self.name}")
            print(f"{self.name} fails on {kept} without any planted fault: {cause}", flush=True)
            return None
        return self._failure(mutant, case)


def all_targets() -> dict[str, Target]:
    rows = map(str.split, output_of(FUZZER.with_name("pmn_targets"), "list").splitlines())
    return {name: Target(name, inputs, int(max_len)) for name, inputs, max_len, *_ in rows}

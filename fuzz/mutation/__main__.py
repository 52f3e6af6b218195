"""Plants one-line faults in the library, one at a time, and says which the fuzzers find."""

import argparse
import json
from collections import Counter
from collections.abc import Iterator

from .builds import SCRATCH, Library, text_of
from .engine import all_targets
from .faults import Fault, faults_in, shuffled
from .reach import Reach

FOUND, SURVIVED, UNREACHED, INVALID = "found", "survived", "unreached", "invalid"


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/mutate --fuzz", description=__doc__)
    parser.add_argument("--seed", type=int, default=1, help="chooses the faults (default: 1)")
    parser.add_argument("--each", type=int, default=5, metavar="N",
                        help="faults for each folder (default: 5)")
    parser.add_argument("--folder", action="append", metavar="NAME",
                        help="grammar, or a folder of src/ (default: all of the library)")
    parser.add_argument("--targets", type=int, default=5, metavar="N",
                        help="how many of the targets that reach a fault fuzz it; the others only "
                             "run their seeds (default: 5)")
    parser.add_argument("--target", action="append", metavar="NAME",
                        help="a target to try instead of those, such as one with a new law")
    parser.add_argument("--seconds", type=float, default=5,
                        help="of the processor, for each of those targets (default: 5)")
    parser.add_argument("--again", action="store_true",
                        help="try again the faults that an earlier run of this seed missed")
    return parser.parse_args()


class Trials:
    """Tries each fault once. A journal of the outcomes lets an interrupted run go on."""

    def __init__(self, library: Library, options: argparse.Namespace) -> None:
        self.library, self.options = library, options
        self.targets = all_targets()
        self.reach = Reach(library, self.targets.values())
        self.journal = SCRATCH / f"seed-{options.seed}.jsonl"
        self.journal.touch()
        entries = map(json.loads, self.journal.read_text().splitlines())
        self.known: dict[str, tuple[str, str]] = {
            key: (outcome, detail) for key, outcome, detail in entries
            if not options.again or outcome in (FOUND, INVALID)}

    def _try(self, fault: Fault) -> tuple[str, str]:
        program = self.library.with_fault(fault)
        if not program:
            return INVALID, ""
        names = self.options.target or self.reach.targets_for(fault)
        fuzzing = names[:self.options.targets]
        for name in names:
            seconds = self.options.seconds if name in fuzzing else 0
            if cause := self.targets[name].finding(program, seconds, self.options.seed):
                return FOUND, f"{name}: {cause}"
        return (SURVIVED, ", ".join(fuzzing)) if names else (UNREACHED, "no seed runs its file")

    def next_outcome(self, faults: Iterator[Fault]) -> str | None:
        """That of the next fault that compiles."""
        for fault in faults:
            if fault.key not in self.known:
                self.known[fault.key] = self._try(fault)
                with self.journal.open("a") as journal:
                    print(json.dumps([fault.key, *self.known[fault.key]]), file=journal)
            outcome, detail = self.known[fault.key]
            if outcome == INVALID:
                continue
            print(f"{outcome:9} {fault.path}:{fault.line} ({fault.kind})  {detail}", flush=True)
            if outcome != FOUND:
                print(f"    - {fault.before.strip()}\n    + {fault.after.strip()}", flush=True)
            return outcome
        return None


def main() -> None:
    options = parse_options()
    library = Library()
    possible = (fault for path in library.sources() for fault in faults_in(path, text_of(path)))
    faults = shuffled(possible, options.seed)
    tallies: dict[str, Counter[str]] = {folder: Counter() for folder in options.folder or faults}
    if not tallies.keys() <= faults.keys():
        raise SystemExit(f"scripts/mutate: the folders are {', '.join(faults)}")

    trials = Trials(library, options)
    for _ in range(options.each):
        for folder, tally in tallies.items():
            if outcome := trials.next_outcome(faults[folder]):
                tally[outcome] += 1
    print()
    for folder, tally in [*tallies.items(), ("all", sum(tallies.values(), Counter[str]()))]:
        print(f"{folder:9} {tally[FOUND]:3} of {tally.total()} found")


if __name__ == "__main__":
    main()

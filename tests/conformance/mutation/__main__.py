"""Changes the model one token at a time, and counts the wrong mutants that the suite catches."""

import argparse
import gc
import itertools
import multiprocessing
import resource
import sys
import warnings
from collections import Counter, defaultdict
from collections.abc import Iterator
from types import FrameType

from altered import SOURCES, WRITTEN, Answer, Check, conform_on, first_failure, load
from conform import serve

from .mutants import MODULES, Mutant, mutants_of
from .probes import probes

GENERATE = "5000"
CORPUS_TARGET = 0.98
MEMORY_LIMIT = 4 << 30

OUTCOMES = {
    "unloadable": "do not load",
    "right": "answer every probe rightly, and pass the corpus",
    "rare": "answer every probe rightly, but fail the corpus",
    "corpus": "are wrong, and fail the corpus",
    "generated": f"are wrong, and fail only with --generate {GENERATE}",
    "survivor": "are wrong, and pass the suite",
}


class Checks:
    """Finds a check that a mutant fails, trying only those that can reach its change."""

    def __init__(self, checks: list[Check]) -> None:
        self.reaching: dict[tuple[str, str], list[Check]] = defaultdict(list)
        self.failed: dict[tuple[str, str], list[Check]] = defaultdict(list)
        # The unchanged model never hangs, but tracing makes it slow.
        answer = load("tokens", SOURCES["tokens"], hang_seconds=3600)
        for check in checks:
            for place in _places(answer, check):
                self.reaching[place].append(check)

    def first_failure(self, mutant: Mutant, answer: Answer) -> Check | None:
        # What caught one mutant often catches its neighbour.
        place = mutant.module, mutant.function
        failed = self.failed[place]
        check = first_failure(answer, itertools.chain(reversed(failed), self.reaching[place]))
        if check and check not in failed:
            failed.append(check)
        return check


def _places(answer: Answer, check: Check) -> set[tuple[str, str]]:
    """The functions that a request calls, and with no name the modules whose tables it may read."""
    codes = set()

    def trace(frame: FrameType, *_: object) -> None:
        codes.add(frame.f_code)

    sys.settrace(trace)
    try:
        assert not check.fails(answer), f"the unchanged model fails {check}"
    finally:
        sys.settrace(None)
    places = {(code.co_filename, code.co_qualname.split(".<locals>")[0]) for code in codes}
    places |= {(module, "") for module, _ in places} | {("tokens", "")}
    # The ops without rules show all that the other modules do, and far more cheaply.
    under_rules = "rules" in check.request
    return {place for place in places if place[0].startswith("rules.") == under_rules}


def trial(mutant: Mutant) -> tuple[str, Check | None]:
    try:
        answer = load(mutant.module, mutant.source)
    except Exception:
        return "unloadable", None
    witness = PROBES.first_failure(mutant, answer)
    caught = CORPUS.first_failure(mutant, answer)
    if caught and conform_on(answer, caught.case).status == 1:
        return "corpus" if witness else "rare", witness
    if not witness:
        return "right", None
    only = "--filter", witness.request["notation"] + "/generated/*"
    report = serve(answer, "--generate", GENERATE, *only)
    return "generated" if report.status == 1 else "survivor", witness


def outcomes(mutants: list[Mutant], jobs: int) -> Iterator[tuple[str, Check | None]]:
    with multiprocessing.get_context("fork").Pool(jobs) as pool:
        yield from pool.imap(trial, mutants, chunksize=25)


def main(modules: list[str], jobs: int, verbose: bool) -> bool:
    mutants = [mutant for module in modules for mutant in mutants_of(module)]
    counts: Counter[str] = Counter()
    for mutant, (outcome, witness) in zip(mutants, outcomes(mutants, jobs)):
        counts[outcome] += 1
        if outcome in ("generated", "survivor") or (verbose and outcome in ("right", "rare")):
            print(f"{outcome:9} {mutant}", flush=True)
            if witness:
                print(f"          is wrong on {witness.request}", flush=True)
    print(f"Of {len(mutants)} mutants:")
    for outcome, meaning in OUTCOMES.items():
        print(f"{counts[outcome]:6} {meaning}")
    wrong = counts["corpus"] + counts["generated"] + counts["survivor"]
    print(f"Of the {wrong} wrong ones, the corpus catches {counts['corpus']}, "
          f"and with --generate {GENERATE} {wrong - counts['survivor']}.")
    return counts["corpus"] >= CORPUS_TARGET * wrong and not counts["survivor"]


parser = argparse.ArgumentParser(prog="scripts/mutate", description=__doc__)
parser.add_argument("--module", action="append", choices=MODULES, help="mutate only this one")
parser.add_argument("--jobs", type=int, choices=range(1, 257), metavar="N", help="default: cores")
parser.add_argument("--verbose", action="store_true", help="also list the mutants set aside")
options = parser.parse_args()

resource.setrlimit(resource.RLIMIT_AS, (MEMORY_LIMIT, MEMORY_LIMIT))
warnings.simplefilter("ignore")
PROBES, CORPUS = Checks(probes()), Checks(WRITTEN)
gc.freeze()  # Or the collector walks through all the checks again and again.
sys.exit(0 if main(options.module or MODULES, options.jobs, options.verbose) else 1)

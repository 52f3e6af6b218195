"""The suite bites: the model passes it, and fails it once any one fault is seeded."""

import sys
import unittest

from altered import MODEL, SOURCES, WRITTEN, Answer, conform_on, load
from conform import conform, serve
from faults import FAULTS, Fault

ADAPTER = [sys.executable, "-B", "-m", "model"]


class SeededFaultTest(unittest.TestCase):
    def seeded(self, fault: Fault) -> Answer:
        source = SOURCES[fault.module]
        self.assertEqual(source.count(fault.correct), 1, "the fault must fit in one place")
        return load(fault.module, source.replace(fault.correct, fault.faulty))

    def test_the_sound_model_passes_every_request(self) -> None:
        status, failures, summary = conform(ADAPTER, folder=MODEL.parent)
        self.assertEqual((status, failures), (0, []))
        self.assertEqual(summary["passed"], len(WRITTEN))

    def test_the_sound_model_passes_generated_and_stress_cases(self) -> None:
        options = "--generate", "200", "--stress"
        status, failures, _ = conform(ADAPTER, *options, folder=MODEL.parent)
        self.assertEqual((status, failures), (0, []))

    def test_the_written_corpus_catches_each_fault_by_a_wrong_answer(self) -> None:
        for name, fault in FAULTS.items():
            with self.subTest(name):
                answer = self.seeded(fault)
                under_rules = fault.module.startswith("rules.")
                checks = (c for c in WRITTEN if ("rules" in c.request) == under_rules)
                wrong = (c for c in checks if c.fails(answer) and "crash" not in answer(c.request))
                check = next(wrong, None)
                self.assertIsNotNone(check)
                self.assertEqual(conform_on(answer, check.case).status, 1)

    def test_generation_shrinks_a_syntax_fault_to_a_few_characters(self) -> None:
        shortest = {
            "rank-may-start-with-zero": len("+a0"),
            "actor-suffix-on-a-static-capture": len("+a=a"),
            "capture-suffix-on-a-quiet-move": len("a-a/a"),
        }
        options = "--filter", "pmn/generated/*", "--generate", "5000", "--seed", "1"
        for name, length in shortest.items():
            with self.subTest(name):
                status, failures, _ = serve(only_validating(self.seeded(FAULTS[name])), *options)
                self.assertEqual(status, 1)
                self.assertEqual(min(len(failure["input"]) for failure in failures), length)


def only_validating(answer: Answer) -> Answer:
    hello = {"notations": {"pmn": ["validate"]}}
    return lambda request: hello if request["op"] == "hello" else answer(request)

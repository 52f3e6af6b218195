"""Lists of known failures, and the files that version 1.0.0 read and wrote."""

import re
import shutil
import subprocess
import unittest

from conform_support import OURS, RELEASED, ConformTest, case, cells, faulty


class KnownFailures(ConformTest):
    KNOWN = ("--known-failures", "known")

    def test_written_then_known_then_fixed(self):
        self.conform(cells("reject", "a17"), "--write-known-failures", "known", status=1)
        self.assertEqual((self.folder / "known").read_text().splitlines()[1:], ["cell/t/17"])
        failures, summary = self.report(cells("reject", "a17"), *self.KNOWN, status=0)
        self.assertEqual(failures[0]["status"], "known")
        self.assert_counts(summary, passed=29, known=1)
        failures, _ = self.report(cells(), *self.KNOWN, status=1)
        self.assertEqual(failures, [{"id": "cell/t/17", "status": "fixed"}])
        self.assertIn("cell/t/17 now passes", self.conform(cells(), *self.KNOWN, status=1).stdout)

    def test_rewriting_keeps_the_cases_that_did_not_run(self):
        (self.folder / "known").write_text("cell/t/1\ncell/t/2\ncell/t/gone\n")
        done = self.conform(cells("reject", "a17"), *self.KNOWN, "--write-known-failures", "known",
                            "--filter", "cell/t/1*", status=1)
        self.assertIn("cell/t/gone", done.stderr)
        self.assertEqual((self.folder / "known").read_text().splitlines()[1:],
                         ["cell/t/17", "cell/t/2"])

    def test_every_way_of_saving_the_file(self):
        text = "# caf\u00e9 \u010a\n\n \tcell/t/1\u00a0# why\ncell/t/2 "
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            for ending in ("\n", "\r\n", "\r"):
                with self.subTest(encoding=encoding, ending=ending):
                    (self.folder / "known").write_bytes(text.replace("\n", ending).encode(encoding))
                    failures, _ = self.report(OURS, *self.KNOWN, status=1)
                    self.assertEqual([each["id"] for each in failures], ["cell/t/1", "cell/t/2"])

    def test_a_file_that_cannot_be_read(self):
        self.assertIn("cannot read known", self.conform(cells(), *self.KNOWN, status=2).stderr)
        self.conform(cells(), "--known-failures", "corpus", status=2)
        (self.folder / "known").write_bytes(b"a\r\nb c\r\n")
        self.assertIn("known:2: ", self.conform(cells(), *self.KNOWN, status=2).stderr)

    def test_a_glob_covers_failures_and_is_fixed_when_none_is_left(self):
        (self.folder / "known").write_text("cell/t/1?\ncell/gone/*\n")
        done = self.conform(cells("reject", "a17"), *self.KNOWN, "--write-known-failures", "known",
                            status=0)
        self.assertIn("no case cell/gone/*", done.stderr)
        self.assertEqual((self.folder / "known").read_text().splitlines()[1:], ["cell/t/1?"])
        self.conform(cells("reject", "a7"), *self.KNOWN, status=1)
        self.conform(cells("reject", "a17"), *self.KNOWN, "--filter", "*/11", status=0)
        self.assertEqual(self.report(cells(), *self.KNOWN, status=1)[0],
                         [{"id": "cell/t/1?", "status": "fixed"}])

    def test_an_id_that_looks_like_a_glob_is_itself(self):
        self.write_corpus([case("a[17]", "a17")])
        (self.folder / "known").write_text("a[17]\n")
        self.conform(cells("reject"), *self.KNOWN, status=0)

    def test_a_glob_for_generated_cases(self):
        (self.folder / "known").write_text("*/generated/*\n")
        for adapter in (cells("leading-zero"), cells()):
            self.assertEqual(self.conform(adapter, "--generate", "500", *self.KNOWN,
                                          status=0).stderr, "")

    def test_a_list_holds_under_other_seeds_until_there_is_a_new_fault(self):
        def run(seed, faults, *options, status):
            adapter = faulty("pmn:validate", "cell:parse", "epin:validate", *faults)
            return self.conform(adapter, "--generate", "1000", "--seed", seed, *options,
                                status=status)

        faults = ["aaa-as-aa", "trims-a-piece", "no-tilde"]
        run("1", faults, "--write-known-failures", "known", status=1)
        for seed in ("2", "3"):
            run(seed, faults, *self.KNOWN, status=0)
        report = run("2", [*faults, "no-derived"], *self.KNOWN, status=1).stdout
        self.assertRegex(report, r"\AFAIL rejects/with-apostrophe")
        self.assertIn("cause epin/generated/accepts/",
                      run("2", ["aaa-as-aa", "no-tilde"], *self.KNOWN, status=0).stderr)


class Released(ConformTest):
    """The files of released/ come from version 1.0.0 and cell_adapter.py with a leading zero."""

    KNOWN = ("--generate", "400", "--known-failures", str(RELEASED / "known-failures.txt"))

    def setUp(self):
        super().setUp()
        shutil.rmtree(self.folder / "corpus")
        shutil.copytree(RELEASED / "corpus", self.folder / "corpus")

    def test_its_corpus(self):
        self.assertEqual(self.report(OURS, status=0)[1]["skipped"], 0)
        failures, _ = self.report(cells("leading-zero"), status=1)
        self.assertEqual([failure["id"] for failure in failures], ["cell/square/leading-zero"])

    def test_its_list_holds_although_the_generated_inputs_differ(self):
        for seed in ("7", "8"):
            done = self.conform(cells("leading-zero"), *self.KNOWN, "--seed", seed, status=0)
            self.assertEqual(done.stderr, "")

    def test_its_list_excuses_no_other_fault(self):
        failures, _ = self.report(cells("stray-at"), *self.KNOWN, status=1)
        self.assertEqual([each["input"] for each in failures if "input" in each], ["a1@"])
        self.assertIn({"id": "cell/generated/input-6430", "status": "fixed"}, failures)

    def test_its_adapter_is_asked_as_it_was(self):
        """But for the move that cannot exist, which is now for format-strict."""
        pairs = zip(*((RELEASED / f"{name}.jsonl").read_text().splitlines(keepends=True)
                      for name in ("requests", "replies")))
        kept = [pair for pair in pairs if "teleport" not in pair[0]]
        requests, replies = ("".join(re.sub(r'"id": ?\d+', f'"id":{number}', line)
                                     for number, line in enumerate(lines)) for lines in zip(*kept))
        canned = 'while read -r line; do echo "$line" >>asked; read -r l <&3; echo "$l"; done 3<$0'
        (self.folder / "replies").write_text(replies)
        self.conform(["bash", "-c", canned, "replies"], status=0)
        self.assertEqual((self.folder / "asked").read_text(), requests)

    def test_its_list_may_name_a_breach_by_the_input(self):
        (self.folder / "known").write_text("cell/generated/breaks-protocol/one-dimension\n")
        _, summary = self.report(cells("exit", "a"), "--generate", "400", "--known-failures",
                                 "known", status=0)
        self.assertEqual(summary["known"], 1)

    def test_its_requests_get_the_replies_that_they_got(self):
        def verdicts(text):
            return [line.partition(',"error"')[0] for line in text.splitlines()[1:]]

        done = subprocess.run(OURS, input=(RELEASED / "requests.jsonl").read_text(), text=True,
                              capture_output=True, check=True)
        self.assertEqual(verdicts(done.stdout), verdicts((RELEASED / "replies.jsonl").read_text()))


if __name__ == "__main__":
    unittest.main()

"""`pmn report`: the matrix, as Markdown and as a page."""

import json
import re
import subprocess
import unittest
from html.parser import HTMLParser

from conform_support import PMN, RELEASED, ConformTest, case, cells, faulty, scripted

MARKUP = "<script>alert(1)</script> | `a` *b* [c](d) &amp; \"'\n# e \\ @f www.g.h \u00e9"


class Page(HTMLParser):
    """Its tags, the text inside each element that has an id, and the text of each link."""

    def __init__(self, text):
        super().__init__()
        self.tags, self.texts, self.open = set(), {}, []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        given = dict(attributes)
        if tag != "meta":
            self.open.append(given.get("id") or given.get("href") or tag)

    def handle_endtag(self, tag):
        self.open.pop()

    def handle_data(self, data):
        for name in self.open:
            self.texts[name] = self.texts.get(name, "") + data


def table(markdown):
    return [[cell.strip() for cell in line.split("|")[1:-1]]
            for line in markdown.splitlines() if line.startswith("|")]


class Report(ConformTest):
    def results(self, name, adapter, *options, status):
        (self.folder / name).write_text(self.conform(adapter, "--json", *options,
                                                     status=status).stdout)

    def matrix(self, *arguments, status=0, text=""):
        done = subprocess.run([PMN, "report", *arguments], cwd=self.folder, input=text,
                              capture_output=True, encoding="utf-8")
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout if status == 0 else done.stderr

    def test_markdown(self):
        (self.folder / "known").write_text("cell/t/17\n")
        self.results("good", cells(), "--generate", "10", status=0)
        self.results("bad", cells("reject", "a17"), status=1)
        self.results("owned", cells("reject", "a17"), "--known-failures", "known", status=0)
        good = "\u2705 40 passed, 30 skipped"
        bad = "\u274c 1 failed, 29 passed, 30 skipped"
        owned = "\u26a0\ufe0f 1 known, 29 passed, 30 skipped"
        markdown = self.matrix("good", "bad", "owned")
        titles = [f"`cells 1 ({file})`" for file in ("good", "bad", "owned")]
        self.assertEqual([row for row in table(markdown) if row[0] != "---"], [
            ["Implementation", "Checks"],
            [titles[0], good], [titles[1], bad], [titles[2], owned],
            ["Topic", *titles],
            ["**All**", good, bad, owned],
            ["`t`", "\u2705 30 passed, 30 skipped", bad, owned],
            ["`generated`", "\u2705 10 passed", "-", "-"]])
        self.assertEqual(markdown.count("cell/t/17"), 1)

    def test_every_report_has_the_same_causes_counts_examples_and_notes(self):
        adapter = faulty("pmn:validate", "two-refusals", "lone-period", "trims-a-move")
        self.write_corpus([case("period", ".", "reject", note="One of three.")], "pmn")
        text = self.conform(adapter, "--generate", "1000", status=1).stdout
        results = self.conform(adapter, "--generate", "1000", "--json", status=1).stdout
        markdown = self.matrix("-", text=results)
        page = Page(self.matrix("--html", "-", text=results))
        causes = re.findall(r"FAIL (\S+), (\d+ cases?): (\S+).*\n((?:    .*\n)+)", text)
        self.assertEqual(len(causes), 4, text)
        self.assertIn("    note ", text)
        for number, (name, count, example, lines) in enumerate(causes, 1):
            self.assertIn(f"**`{name}`**, {count}: `{example}`", markdown)
            self.assertIn(f"{name} {count}case{example}", page.texts[f"cause{number}"])
            for label, value in re.findall(r"    (note|input) +(.*)", lines):
                self.assertIn(f"- {label}: `{value}`", markdown)
                self.assertIn(value, page.texts["mark" if label == "input" else f"cause{number}"])
        self.assertNotIn("&#", markdown)

    def test_a_notations_table_has_only_the_runs_that_offer_it(self):
        for notation in ("cell", "epin"):
            done = self.pmn("--json", "--", *faulty(f"{notation}:validate"), status=0)
            (self.folder / notation).write_text(done.stdout)
        rows = table(self.matrix("cell", "epin"))
        self.assertEqual([row for row in rows if row[0] == "Topic"],
                         [["Topic", "`model 1.0.0 (cell)`"], ["Topic", "`model 1.0.0 (epin)`"]])
        self.assertRegex(rows[2][1], r"\d+ passed, \d+ skipped")

    def test_a_cell_of_the_page_leads_to_its_cause(self):
        self.results("bad", cells("reject", "a17"), status=1)
        page = Page(self.matrix("--html", "bad"))
        links = [name for name, text in page.texts.items() if name[0] == "#" and "failed" in text]
        [link] = links
        self.assertEqual(page.texts[link].count("1 failed"), 3)
        self.assertRegex(page.texts[link[1:]], 'cell/t/17.*"a17"')

    def test_the_page_opens_with_the_matrix_and_shows_a_shared_failure_once(self):
        self.results("one", cells("reject", "a17"), status=1)
        self.results("two", cells("reject", "a17"), status=1)
        self.results("other", cells("exit", "a17"), status=1)
        text = self.matrix("--html", "one", "two", "other")
        self.assertLess(text.rindex("</table>"), text.index("<article"))
        page = Page(text)
        self.assertEqual(text.count("<article"), 2)
        self.assertEqual(text.count("<dl>"), 4)
        self.assertIn("failed bycells 1 (one), cells 1 (two)", page.texts["cause1"])
        self.assertIn("failed bycells 1 (other)", page.texts["cause2"])

    def test_a_shared_failure_keeps_what_each_library_gave(self):
        self.write_corpus([case("x", "a")])
        for name in ("one", "two"):
            adapter = scripted({"name": name, "notations": {"cell": ["validate"]}},
                               {"ok": False, "error": f"says {name}"})
            self.results(name, adapter, status=1)
        self.assertIn('one: rejected: "says one"\ntwo: rejected: "says two"',
                      Page(self.matrix("--html", "one", "two")).texts["cause1"])

    def test_warnings_skips_and_settings_are_shown_and_a_warning_earns_no_tick(self):
        adapter = scripted({"notations": {"cell": ["validate", "pares"]}}, {"ok": True})
        self.results("odd", adapter, "--seed", "7", status=0)
        self.assertEqual(table(self.matrix("odd"))[2][1],
                         "\u26a0\ufe0f 30 passed, 30 skipped, 1 warning")
        for text in (self.matrix("odd"), Page(self.matrix("--html", "odd")).texts["run1"]):
            self.assertRegex(text, "(?s)--generate 0, --seed 7.*cell pares.*30 checks.*roundtrip")

    def test_earlier_results_are_not_headlined_by_notations_never_offered(self):
        self.results("new", cells(), status=0)
        summary = json.loads((self.folder / "new").read_text())
        for key in ("suite", "seed", "generate", "skips"):
            del summary[key]
        summary["skipped"] += 7118
        summary["ops"][0]["skipped"] = 7118
        self.assertEqual(table(self.matrix("-", text=json.dumps(summary)))[2][1],
                         "\u2705 30 passed, 30 skipped")

    def test_an_adapters_text_stays_text(self):
        self.write_corpus([case("<b>|", "a", note=MARKUP)])
        hello = {"name": MARKUP, "version": "\x1b\u202e", "notations": {"cell": ["validate"]}}
        self.results("odd", scripted(hello, {"ok": False, "error": MARKUP}), status=1)
        shown = MARKUP.replace("\n", "\\x0a")
        markdown = self.matrix("odd")
        self.assertEqual({len(row) for row in table(markdown)}, {2})
        self.assertIn(shown.replace("|", "\\x7c"), table(markdown)[2][0])
        outside_code = re.sub(r"(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)", "", markdown)
        self.assertNotRegex(outside_code, r"[<>`\[@&\\]|\*b|www\.")
        self.assertNotRegex(markdown, "[\x1b\u202e]")
        page = Page(self.matrix("--html", "odd"))
        self.assertFalse({"script", "b"} & page.tags)
        self.assertIn(shown, page.texts["thead"])
        self.assertIn(MARKUP, page.texts["dd"])

    def test_results_read_the_same_however_they_were_saved_or_joined(self):
        self.results("bad", cells("reject", "a17"), status=1)
        text = (self.folder / "bad").read_text()
        for encoding, ending in [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r\r")]:
            (self.folder / "saved").write_bytes(text.replace("\n", ending).encode(encoding))
            self.assertEqual(self.matrix("saved"), self.matrix("bad"))
        (self.folder / "joined").write_text(text + text)
        self.assertEqual(self.matrix("joined").replace("(joined)", "(bad)"),
                         self.matrix("bad", "--", "bad"))

    def test_a_cut_run_before_a_whole_one_is_refused(self):
        self.results("bad", cells("reject", "a17"), status=1)
        self.results("other", cells("reject", "a18"), status=1)
        self.results("good", cells(), status=0)
        cut = (self.folder / "bad").read_text().splitlines()[0] + "\n"
        for whole in (self.folder / "bad", self.folder / "other", self.folder / "good",
                      RELEASED / "results.jsonl"):
            self.assertIn("cut short", self.matrix("-", text=cut + whole.read_text(), status=2))

    def test_results_of_version_1_0_0(self):
        rows = table(self.matrix(RELEASED / "results.jsonl"))
        self.assertIn(["**All**", "\u274c 10 failed, 392 passed"], rows)
        self.assertIn(["`square`", "\u274c 1 failed"], rows)

    def test_a_run_that_failed_without_a_failure_says_why(self):
        (self.folder / "known").write_text("cell/t/1\n")
        self.results("fixed", cells(), "--known-failures", "known", status=1)
        self.results("dead", cells("exit"), status=1)
        for options in ([], ["--html"]):
            self.assertRegex(self.matrix(*options, "fixed", "dead"),
                             "(?s)now pass.*cell/t/1.*ten restarts")
        self.assertEqual(table(self.matrix("fixed"))[2][1][0], "\u274c")

    def test_bad_input(self):
        self.results("bad", cells("reject", "a17"), status=1)
        failure, summary = (self.folder / "bad").read_text().splitlines()
        negative = json.dumps({**json.loads(summary), "passed": -1})
        for text, words in [("", "is missing"), (failure, "is missing"),
                            (f"{summary}\n{failure}", "is missing"),
                            (f"{failure}\n{summary[:99]}", "-:2: expected"),
                            (negative, "-:1: expected"), ("[" * 10**6, "-:1: expected"),
                            ("notation  op\x1b", "--json")]:
            with self.subTest(text[:20]):
                self.assertIn(words, self.matrix("-", text=text, status=2))
        self.assertIn("cannot read absent", self.matrix("bad", "absent", status=2))
        self.assertIn("needs a file", self.matrix(status=2))


if __name__ == "__main__":
    unittest.main()

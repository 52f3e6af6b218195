"""`pmn report`: the matrix, as Markdown and as a page."""

import json
import re
import subprocess
import unittest
from html import unescape
from html.parser import HTMLParser

from conform_support import PMN, RELEASED, ConformTest, case, cells, scripted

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
    return [[unescape(cell.strip()) for cell in line.split("|")[1:-1]]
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
        bad, owned = "\u274c 1 failed, 29 passed", "\u26a0\ufe0f 1 known, 29 passed"
        markdown = self.matrix("good", "bad", "owned")
        self.assertEqual(table(markdown)[2:], [
            ["**All**", "\u2705 40 passed", bad, owned],
            ["**cell**", "\u2705 40 passed", bad, owned],
            ["cell/t", "\u2705 30 passed", bad, owned],
            ["cell/generated", "\u2705 10 passed", "-", "-"]])
        self.assertEqual(markdown.count("cell/t/17"), 1)

    def test_a_cell_of_the_page_opens_its_failures(self):
        self.results("bad", cells("reject", "a17"), status=1)
        page = Page(self.matrix("--html", "bad"))
        links = [name for name, text in page.texts.items() if name[0] == "#" and "failed" in text]
        self.assertEqual(len(links), 2)
        for link in links:
            self.assertRegex(page.texts[link[1:]], 'cell/t/17.*"a17"')

    def test_an_adapters_text_stays_text(self):
        self.write_corpus([case("<b>|", "a", note=MARKUP)])
        hello = {"name": MARKUP, "version": "\x1b\u202e", "notations": {"cell": ["validate"]}}
        self.results("odd", scripted(hello, {"ok": False, "error": MARKUP}), status=1)
        shown = MARKUP.replace("\n", "\\x0a")
        markdown = self.matrix("odd")
        self.assertEqual({len(row) for row in table(markdown)}, {2})
        self.assertIn(shown, table(markdown)[0][1])
        self.assertNotRegex(re.sub(r"&#\d+;", "", markdown), r"[<>`\[@&\\\x1b\u202e]|\*b|www\.")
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
        self.assertEqual(self.matrix("-", text=text + text), self.matrix("bad", "--", "bad"))

    def test_results_of_version_1_0_0(self):
        rows = table(self.matrix(RELEASED / "results.jsonl"))
        self.assertIn(["**cell**", "\u274c 10 failed, 392 passed"], rows)
        self.assertIn(["cell/square", "\u274c 1 failed"], rows)

    def test_a_run_that_failed_without_a_failure_says_why(self):
        (self.folder / "known").write_text("cell/t/1\n")
        self.results("fixed", cells(), "--known-failures", "known", status=1)
        self.results("dead", cells("exit"), status=1)
        for options in ([], ["--html"]):
            self.assertRegex(self.matrix(*options, "fixed", "dead"),
                             "(?s)now pass.*cell/t/1.*ten restarts")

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

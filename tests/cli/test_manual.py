"""Each `console` block of the manual is run, and each of its links leads somewhere."""

import os
import re
import subprocess
from pathlib import Path

from manual import FENCE, PAGES, blocks
from support import GAMES, PMN, ROOT, CommandTest


def examples(page):
    for block in blocks(page):
        if block.language == "console":
            for example in re.split(r"^\$ ", block.code, flags=re.MULTILINE)[1:]:
                yield example.split("\n", 1)


def prose(page):
    return FENCE.sub("", page.read_text("utf-8"))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


class Manual(CommandTest):
    def test_commands_print_what_is_shown(self):
        """A line `[...]` stands for any lines, and scripts/run for the pmn under test."""
        for folder in ["tests", "conformance", "docs"]:
            (self.folder / folder).symlink_to(ROOT / folder)
        (self.folder / "scripts").mkdir()
        (self.folder / "scripts" / "run").symlink_to(PMN)
        path = os.pathsep.join([str(Path(PMN).parent), os.environ["PATH"], "/usr/games"])
        shown = [example for page in PAGES for example in examples(page)]
        self.assertTrue(shown)
        for command, output in shown:
            with self.subTest(command):
                done = subprocess.run(
                    command, shell=True, cwd=self.folder, env={**os.environ, "PATH": path},
                    stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                    encoding="utf-8")
                pattern = "(?:.*\n)*".join(map(re.escape, output.split("[...]\n")))
                if not re.fullmatch(pattern, done.stdout):
                    self.assertEqual(done.stdout, output)

    def test_each_page_has_a_title_and_sections(self):
        for page in PAGES:
            self.assertGreater(len(anchors(page)), 1, page.name)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page)):
                with self.subTest(page=page.name, link=name):
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_table_of_notations_is_what_convert_writes(self):
        written = set()
        for name, rules, engine in [("special.pmn", "chess", "uci"), ("shogi.pmn", "shogi", "usi")]:
            options = ["--bare", "--rules", rules, GAMES / name]
            columns = [self.pmn("convert", "--to", target, *options).stdout
                       for target in ["pmn", "pan", "flat", "tuple", engine]]
            written.update(zip(*(reversed(column.split()) for column in columns)))
        page = (ROOT / "docs" / "notations.md").read_text("utf-8")
        rows = [tuple(re.findall("`(.*?)`", row)) for row in page.splitlines() if "]]`" in row]
        self.assertEqual(len(rows), 6)
        self.assertEqual(set(rows) - written, set())

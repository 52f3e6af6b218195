"""The sources keep to the layout of docs/architecture.md."""

import re
import unittest

from support import ROOT

LAYERS = ["notation", "position", "text", "documents", "rules", "dialects", "records/formats",
          "records/detection", "records/reading", "records/writing"]


def sources(*folders):
    found = [path for folder in folders for path in sorted((ROOT / folder).rglob("*.[ch]pp"))]
    assert found, folders
    return {str(path.relative_to(ROOT)): path.read_text(encoding="utf-8") for path in found}


def strays(folder, allowed):
    """The includes of a folder that are in none of the allowed ones."""
    return [(name, header) for name, text in sources(f"src/{folder}").items()
            for header in re.findall(r'#include "src/([^"]*)"', text)
            if not header.startswith(tuple(f"{one}/" for one in allowed))]


class Layout(unittest.TestCase):
    def test_includes_point_one_way(self):
        for index, layer in enumerate(LAYERS):
            self.assertEqual(strays(layer, LAYERS[:index + 1]), [])

    def test_the_faces_keep_to_the_public_headers(self):
        for face in ["cli", "python", "web"]:
            self.assertEqual(strays(face, [face, "text", "documents"]), [])

    def test_every_rule_that_describes_text_has_a_twin(self):
        # What is left has no terminal of its own: a rule to the end of its text, or any UTF-8.
        rule = re.compile(r"\b(seq|sor|star|plus|until|rep|any_of|one|range)<"
                          r"(?!\w+, (\w+::)*(eof|End)>|utf8::any>)")
        self.assertEqual([name for name, text in sources("src", "conformance").items()
                          if rule.search(text)], [])

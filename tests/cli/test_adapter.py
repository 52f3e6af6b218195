"""`pmn adapter`: the corpus with its codes and offsets, and requests that are malformed."""

import json
import os
import subprocess
import unittest

from conform_support import CORPUS, PMN, ConformTest


def exchange(data):
    done = subprocess.run([PMN, "adapter"], input=data, capture_output=True, check=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


def ask(requests):
    return exchange("".join(json.dumps(request) + "\n" for request in requests).encode())


def requests_of(notation, case):
    """Each op that the case feeds, with the key that is its input."""
    if "rules" in case:
        feeds = [("play", "input"), ("moves", "moves"), ("ending", "played")]
    elif "position" in case:
        encodes = "canonical" in case or "input" not in case
        feeds = [("apply", "input")] + [("encode", "actions")] * encodes
    else:
        feeds = [("validate", "input"), ("roundtrip", "input"), ("format", "move")]
        feeds += [("parse", "input")] * (notation in ("pmn", "pan"))
        feeds += [("format", "value")] * (notation != "feen")
        feeds += [("actions", "input")] * (notation == "pmn")
    return [{"id": case["id"], "notation": notation, "op": op, "input": case[key],
             "position": case.get("position"), "rules": case.get("rules")}
            for op, key in feeds if key in case]


class Adapter(ConformTest):
    def test_passes_every_case_and_skips_none(self):
        more = ["200"] if os.environ.get("PMN_SANITIZED") else ["2000", "--exhaustive"]
        done = self.pmn("--json", "--stress", "--generate", *more, "--", PMN, "adapter", status=0)
        for op in json.loads(done.stdout)["ops"]:
            self.assertGreater(op["passed"], 0, op)
            self.assertEqual(op["skipped"], 0, op)

    def test_gives_the_code_and_the_offset_of_each_case(self):
        files = [json.loads(path.read_bytes()) for path in CORPUS.glob("*/*.json")]
        pairs = [(case, request) for file in files for case in file["cases"]
                 for request in requests_of(file["notation"], case)]
        replies = ask(request for _, request in pairs)
        self.assertEqual(len(replies), len(pairs))
        for (case, request), reply in zip(pairs, replies):
            with self.subTest(case["id"], op=request["op"]):
                self.assertEqual(reply["ok"], "code" not in case, reply)
                self.assertEqual(reply.get("code"), case.get("code"), reply)
                self.assertEqual("offset" in reply, reply.get("code") == "syntax", reply)
                if "offset" in case and request["op"] != "format":
                    self.assertEqual(reply["offset"], case["offset"], reply)

    def test_hello(self):
        [hello] = ask([{"id": 0, "op": "hello", "protocol": 1}])
        version = subprocess.run([PMN, "--version"], capture_output=True, text=True).stdout
        self.assertEqual((hello["id"], hello["name"]), (0, "pmn"))
        self.assertIn(hello["version"], version.split())

    def test_rejects_malformed_requests_and_goes_on(self):
        def pmn(op, value, position="P1 / C/c"):
            request = {"id": 1, "notation": "pmn", "op": op, "input": value, "position": position}
            return json.dumps(request).encode()

        lines = [
            b"", b"\xff\x00", b"[]", b"{}", b"[" * 500_000, b"x" * 20_000_000,
            b'{"id":1,"notation":"go","op":"validate","input":"a"}',
            pmn("fly", "..."), pmn("parse", 5), pmn("parse", None), pmn("apply", "...", 5),
            pmn("format", "..."), pmn("format", {"form": 5}),
            pmn("format", {"form": "pass-move", "actor": []}),
            pmn("format", {"form": "pass-move", "colour": "red"}),
            b'{"id":1,"notation":"cell","op":"format","input":[-1]}',
            b'{"id":1,"notation":"epin","op":"format","input":{"name":"K"}}',
            b'{"id":1,"notation":"pmn","op":"moves","rules":"chess","position":"P1 / C/c"}',
            pmn("play", "a-b"), pmn("encode", {}),
            pmn("encode", [5]), pmn("encode", [{"from": "a"}]),
        ]
        *refusals, last = exchange(b"\n".join(lines + [pmn("validate", "...")]))
        self.assertEqual([(reply["ok"], "code" in reply) for reply in refusals],
                         [(False, True)] * len(lines))
        self.assertEqual(last, {"id": 1, "ok": True})

    def test_answers_before_it_waits_for_the_rest_of_a_line(self):
        with subprocess.Popen([PMN, "adapter"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              bufsize=0) as adapter:
            adapter.stdin.write(b'{"id":7,"notation":"cell","op":"validate","input":"a"}\n{"id"')
            self.assertEqual(json.loads(adapter.stdout.readline()), {"id": 7, "ok": True})
            adapter.communicate()


if __name__ == "__main__":
    unittest.main()

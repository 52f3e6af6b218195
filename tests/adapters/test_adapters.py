"""The sample adapters whose toolchains only `scripts/test --adapters` installs."""

import json
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from conform import conform
from corpus import ROOT

# Debian's crates stand in for the registry, so that the project itself can be an ordinary one.
CARGO_CONFIG = """
[source]
crates-io.replace-with = "debian"
debian.directory = "/usr/share/cargo/registry"
"""


class Adapters(unittest.TestCase):
    def setUp(self) -> None:
        """Each is built in a copy, as an author's would be, and by Debian's toolchain."""
        self.folder = Path(tempfile.mkdtemp(prefix="pmn-"))
        self.addCleanup(shutil.rmtree, self.folder)
        shutil.copytree(ROOT / "conformance/adapters", self.folder, dirs_exist_ok=True)
        (self.folder / "config.toml").write_text(CARGO_CONFIG)
        self.environment = {"PATH": "/usr/bin:/bin", "LC_ALL": "C.UTF-8", "HOME": str(self.folder),
                            "CARGO_HOME": str(self.folder)}

    def output(self, *command: str, text: str = "", folder: str = ".") -> str:
        done = subprocess.run(command, cwd=self.folder / folder, env=self.environment, input=text,
                              capture_output=True, encoding="utf-8")
        self.assertEqual(done.returncode, 0, f"{command}:\n{done.stdout}{done.stderr}")
        return done.stdout

    def assert_conforms(self, adapter: list[str]) -> None:
        status, failures, summary = conform(adapter, "--generate", "2000", "--exhaustive",
                                            "--stress", "--timeout", "60", folder=self.folder)
        self.assertEqual((status, failures), (0, []))
        tested = {f"{op['notation']} {op['op']}" for op in summary["ops"] if op["passed"]}
        self.assertEqual(tested, {"epin validate", "epin parse"})

        # An input that is null makes it raise or panic, which is no rejection, and it goes on.
        requests = [{"id": number, "notation": "epin", "op": "validate", "input": text}
                    for number, text in enumerate([None, "\0\né王\U0001fa00" * 20_000, "K"])]
        lines = "".join(json.dumps(request, ensure_ascii=False) + "\n" for request in requests)
        replies = map(json.loads, self.output(*adapter, text=lines).splitlines())
        self.assertEqual([(reply["id"], reply["ok"], reply.get("crash")) for reply in replies],
                         [(0, False, True), (1, False, None), (2, True, None)])

    def test_elixir(self) -> None:
        self.output("mix", "format", "--check-formatted", "adapter.exs")
        self.assert_conforms(["/usr/bin/elixir", "adapter.exs"])

    def test_go(self) -> None:
        self.assertEqual(self.output("gofmt", "-d", "adapter.go"), "")
        self.output("go", "vet", "adapter.go")
        self.output("go", "build", "adapter.go")
        self.assert_conforms(["./adapter"])

    def test_rust(self) -> None:
        self.output("cargo", "fmt", "--check", folder="rust")
        self.output("cargo", "clippy", "--offline", "--", "--deny", "warnings", folder="rust")
        self.output("cargo", "build", "--offline", folder="rust")
        self.assert_conforms(["rust/target/debug/adapter"])

"""Runs `pmn conform`, whose path is in the environment variable PMN, and reads its report."""

import json
import os
import subprocess
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from corpus import Json, notation_of

# An adapter that only passes lines on, to and from two named pipes.
RELAY = ["sh", "-c", 'cat "$1" & cat >"$0"; kill $!']


class Report(NamedTuple):
    status: int
    failures: list[Json]
    summary: Json


def conform(adapter: list[str], *options: str, folder: Path | None = None) -> Report:
    command = [os.path.abspath(os.environ["PMN"]), "conform", "--json", *options, "--", *adapter]
    run = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=False)
    if run.returncode not in (0, 1):
        raise AssertionError(f"pmn conform exited with {run.returncode}: {run.stderr}")
    *failures, summary = map(json.loads, run.stdout.rstrip("\n").split("\n"))
    return Report(run.returncode, failures, summary)


def serve(answer: Callable[[Json], Json], *options: str) -> Report:
    """With a function of this process as the adapter, which saves starting Python."""
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(1) as pool:
        pipes = [os.path.join(folder, name) for name in ("requests", "replies")]
        for pipe in pipes:
            os.mkfifo(pipe)
        # Opened both ways, a pipe does not wait for a relay that may never start.
        inward, outward = (os.open(pipe, os.O_RDWR) for pipe in pipes)
        with open(inward, "rb") as requests, open(outward, "w", buffering=1) as replies:
            run = pool.submit(conform, RELAY + pipes, "--timeout", "600", *options)
            run.add_done_callback(lambda _: os.write(inward, b"\n"))
            for line in iter(requests.readline, b"\n"):
                request = json.loads(line)
                reply = {"id": request["id"], **answer(request)}
                print(json.dumps(reply, default=repr), file=replies)
            pool.shutdown()
        return run.result()


def file_of(case: Json) -> Json:
    return {"format": 1, "notation": notation_of(case), "topic": "topic", "cases": [case]}


def write_corpus(folder: Path, case: Json) -> None:
    (folder / "case.json").write_text(json.dumps(file_of(case)), encoding="ascii")

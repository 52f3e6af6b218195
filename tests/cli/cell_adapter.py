"""An adapter for CELL that misbehaves on request: cell_adapter.py [FAULT [INPUT]].

A fault of the protocol strikes at INPUT, or at every request if none is given.
"""

import json
import os
import re
import sys
import time

CELL = "[a-z]+([1-9][0-9]*[A-Z]+[a-z]+)*([1-9][0-9]*[A-Z]*)?"
HOSTILE = "<&\"]]>\x00\x1b[31m\x07\x7f\x9b\u202e\ufffe\uffff"

fault, trigger = (sys.argv[1:] + ["", ""])[:2]
out = open(1, "wb", buffering=1 << 16)


def send(line):
    out.write(line.encode() + (b"\r\n" if fault == "crlf" else b"\n"))
    if fault != "no-flush":
        out.flush()


def hello():
    reply = {"id": 0, "name": "cells", "version": "1", "notations": {"cell": ["validate"]}}
    if fault == "hostile":
        reply.update(name=HOSTILE, version=HOSTILE)
    return reply


def accepts(text):
    if fault == "leading-zero":
        return bool(re.fullmatch(CELL.replace("[1-9]", "[0-9]"), text))
    if fault == "stray-at":
        text = text.replace("@", "A")
    return bool(re.fullmatch(CELL, text))


def leave_a_child():
    """Starts a process that keeps our output open, and writes both ids to the file $PIDS."""
    child = os.fork()
    if child == 0:
        time.sleep(60)
        os._exit(0)
    with open(os.environ["PIDS"], "a") as pids:
        print(os.getpid(), child, file=pids)


def misbehave(reply):
    """Returns the line to send, if it returns."""
    if fault.startswith("child-"):
        leave_a_child()
    if fault == "once" and not os.path.exists(os.environ["MARK"]):
        open(os.environ["MARK"], "w").close()
        os._exit(3)
    if fault in ("exit", "child-exit"):
        print("last words", file=sys.stderr, flush=True)
        os._exit(3)
    if fault == "killed":
        os.kill(os.getpid(), 9)
    if fault == "close":
        os.close(1)
    if fault == "unflushed":
        out.write(json.dumps(reply).encode() + b"\n")
        sys.stdin.buffer.read()
        sys.exit()
    if fault == "no-newline":
        os.write(1, json.dumps(reply).encode())
    if fault in ("hang", "child-hang", "close", "no-newline"):
        time.sleep(60)
    while fault in ("endless-reply", "endless-stderr"):
        os.write(1 if fault == "endless-reply" else 2, b"x" * 65536)
    if fault == "flood":
        os.write(2, b"x" * 3_000_000)
    if fault == "hostile" and not reply["ok"]:
        os.write(2, HOSTILE.encode() + b"\xff\xc0")
        os.write(1, HOSTILE.encode() + b"\xff\xc0\n")
    if fault in ("reject", "hostile"):
        reply.update(ok=False, error=HOSTILE)
    line = json.dumps(reply)
    if fault == "pad":
        return line.ljust(int(os.environ["SIZE"]))
    return os.environ["LINE"].replace("ID", str(reply["id"])) if fault == "say" else line


def answer(line):
    request = json.loads(line)
    if request["op"] == "hello":
        return json.dumps(hello())
    reply = {"id": request["id"], "ok": accepts(request["input"])}
    return misbehave(reply) if trigger in ("", request["input"]) else json.dumps(reply)


def answer_in_batches():
    """Holds replies back until it has worked through all the input that has come."""
    pending = b""
    while chunk := os.read(0, 1 << 20):
        *lines, pending = (pending + chunk).split(b"\n")
        time.sleep(float(os.environ["BATCH"]) * len(lines))
        if lines:
            send("\n".join([answer(line) for line in lines]))


time.sleep(float(os.environ.get("SLOW_START", 0)))
if "STARTS" in os.environ:
    with open(os.environ["STARTS"], "a") as starts:
        starts.write("*")
if "BATCH" in os.environ:
    answer_in_batches()
else:
    for each in sys.stdin.buffer:
        send(answer(each))
out.flush()

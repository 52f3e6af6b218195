"""`pmn adapter --sei` behind a relay that plants one fault: faulty_engine.py PMN FAULT."""

import json
import os
import re
import subprocess
import sys
import threading
import time

PMN, FAULT = sys.argv[1:]
if FAULT == "needs-a-home":
    HOME = os.environ["HOME"]
engine = subprocess.Popen([PMN, "adapter", "--sei"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          bufsize=0)
requests = {}


def say(event):
    os.write(1, json.dumps(event).encode() + b"\n")


def respell(request, pattern, replacement):
    for key in {"moves", "roots"} & {*request}:
        request[key] = [re.sub(pattern, replacement, move) for move in request[key]]


def break_down():
    """Leaves a child too, and writes the ids of all three processes to the file $PIDS."""
    child = subprocess.Popen(["sleep", "60"], stdout=subprocess.DEVNULL)
    with open(os.environ["PIDS"], "a") as pids:
        print(os.getpid(), engine.pid, child.pid, file=pids)


def alter_request(request):
    counters = request.get("counters", {})
    if FAULT == "castles-with-a-dash":
        respell(request, "^(e[18])-([cg][18])$", r"\1~\2")
    if FAULT == "has-no-drops":
        respell(request, r"\*", ".")
    if FAULT == "no-move-limit":
        counters.pop("halfmove", None)
    if FAULT == "early-move-cap" and "ply" in counters:
        counters["ply"] += 1
    if FAULT == "lenient":
        request.pop("colour", None)
    if FAULT == "never-waits" and request["op"] == "search" and "clock" not in request:
        request.setdefault("limits", {"depth": 1})
    if FAULT == "few-roots" and len(request.get("roots", [])) > 16:
        request["roots"] = []
    if FAULT == "short-memory" and len(request.get("moves", [])) > 256:
        request["moves"] = None
    if FAULT == "no-clock-with-moves" and {"clock", "moves"} <= {*request}:
        request["clock"] = None
    if FAULT == "only-ogi" and request.get("position", "")[-3:].upper() not in ("J/J", "", "NSE"):
        request["position"] = request["position"][:-3] + "S/s"


def alter_variation(variation, request):
    if FAULT.startswith("mate="):
        variation["score"] = {"mate": int(FAULT[5:])}
    if FAULT == "plays-past-the-cap" and request.get("counters") == {"ply": 600}:
        variation["pv"].append("b8-c6")
    if FAULT == "sees-mates":
        # The rook mates on the last rank, or the king first closes the net.
        for king, line, plies in [("1K^6", ["h1-h8"], 1), ("2K^5", ["c6-b6"], 3)]:
            if request["position"] == f"k^7/8/{king}/8/8/8/8/7R / W/w":
                variation.update(pv=line, score={"mate": plies})
        if request["position"].endswith("w/W"):
            variation["score"] = {"mate": -2}


def alter_event(event):
    """Returns the events to write in its place."""
    request = requests.get(event.get("re"), {})
    message = event.get("message", "")
    accepted = {"re": event.get("re"), "ev": "done", "best": "a1-a2"}
    for variation in event.get("variations", []):
        alter_variation(variation, request)
    if FAULT == "many-keys" and "best" in event:
        return [{**event, "best": "a1-a1", **{f"x{n}": n for n in range(100_000)}}]
    if FAULT == "late-in-play" and "best" in event and {"clock", "moves"} <= {*request}:
        time.sleep(0.4)
    if FAULT == "no-roots" and "features" in event:
        event["features"] = {}
    if FAULT == "writes-no-capture-suffix" and "roots" not in request:
        return [json.loads(re.sub(r'(\d)/[A-Za-z]"', r'\1"', json.dumps(event)))]
    if FAULT == "ignores-check" and re.search("check|attacked", message):
        return [accepted]
    if FAULT == "no-repetition" and event.get("best", "") is None:
        moves = request.get("moves", [])
        return [accepted if moves[-4:] and moves[-4:] == moves[-8:-4] else event]
    if FAULT == "always-invalid" and event.get("code") == "illegal":
        event["code"] = "invalid"
    if FAULT == "no-paths":
        event.pop("path", None)
    if FAULT == "strays" and re.search(r"[.!]", "".join(map(str, request.get("moves") or []))):
        event["code"] = "illegal"
    if FAULT == "answers-twice" and event["ev"] == "done" and request.get("op") == "cancel":
        return [event, event]
    if FAULT == "only-ogi" and "rules" in event:
        event["rules"] = {"sashite.sanki.kernel/1": {"pairings": ["JJ"]}}
    if FAULT == "chatty":
        return [{"ev": "x_note", "re": 999}, {**event, "x_more": None}]
    if FAULT == "slow" and request.get("op") == "search":
        time.sleep(0.2)
    return [event]


def strike(request):
    if request.get("moves") != ["d7-d5", "e5~d6"] or not request["position"].endswith("w/W"):
        return
    break_down()
    if FAULT == "dies":
        print("last words", file=sys.stderr, flush=True)
        os._exit(3)
    while FAULT == "floods":
        say({"re": request["id"], "ev": "info", "depth": 1})
    while FAULT == "floods-one-line":
        os.write(1, b"x" * 65536)
    time.sleep(60)


def relay_requests():
    for line in sys.stdin.buffer:
        try:
            request = json.loads(line)
            requests[request["id"]] = json.loads(line)
            alter_request(request)
            if FAULT == "last-key-wins" or request != requests[request["id"]]:
                line = json.dumps(request).encode() + b"\n"
            if FAULT in ("dies", "hangs", "floods", "floods-one-line"):
                strike(request)
        except (ValueError, TypeError, KeyError):
            pass  # It is malformed on purpose, and the engine shall see it as it is.
        with open(engine.stdin.fileno(), "wb", closefd=False) as pipe:
            pipe.write(line)
        if FAULT == "deaf" and re.search(rb"3600000|:60\b|2000000000", line):
            time.sleep(60)
    engine.stdin.close()


if FAULT == "banner":
    os.write(1, b"Engine 1.0 ready\n")
threading.Thread(target=relay_requests, daemon=True).start()
for each in open(engine.stdout.fileno(), "rb", closefd=False):
    for altered in alter_event(json.loads(each)):
        say(altered)
status = engine.wait()
os._exit(0 if FAULT == "exits-with-0" else status)

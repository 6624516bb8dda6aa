#!/usr/bin/env python3
"""A robot that joins Regroup with plain HTTP and JSON. It needs only Python's standard library.

    python3 http_robot.py rover --at 2 2 --server http://127.0.0.1:8080

It pretends to drive and to work. For a real robot, replace Body. A token, if the server needs one,
is taken from REGROUP_TOKEN. Without --server, the address is taken from REGROUP_SERVER.
"""

import argparse
import http.client
import json
import math
import os
import queue
import sys
import threading
import time
import urllib.error
import urllib.parse
import urllib.request
import uuid
from pathlib import Path
from typing import Any, Optional

Json = dict[str, Any]
TICK = 0.1


class Body:
    """The hardware. It carries out one order at a time, and a new order replaces the old."""

    def __init__(self, at: list[float]) -> None:
        self.at = at
        self.route: list[list[float]] = []
        self.speed = 0.0
        self.work_left = 0.0

    def begin(self, order: Json) -> None:
        """Hold and Finish leave nothing to do, so they are done at once."""
        self.route = list(order["route"]) if order["type"] == "Move" else []
        self.speed = order.get("speed", 0.0)
        self.work_left = order["delay"] + order["duration"] if order["type"] == "Work" else 0.0

    def advance(self, seconds: float) -> bool:
        """Goes on for so long, and returns whether it stopped at a corner of its route."""
        self.work_left -= seconds
        if not self.route:
            return False
        goal = self.route[0]
        distance = math.dist(self.at, goal)
        if distance <= self.speed * seconds:
            self.at = self.route.pop(0)
            return True
        share = self.speed * seconds / distance
        self.at = [here + (there - here) * share for here, there in zip(self.at, goal)]
        return False

    def idle(self) -> bool:
        return not self.route and self.work_left <= 0


class Link:
    """The two routes that a robot needs."""

    def __init__(self, server: str, robot: str) -> None:
        self.api = server.rstrip("/") + "/api/v1"
        self.robot = robot
        self.source = uuid.uuid4().hex
        self.sequence = 0
        self.reports: queue.Queue[Json] = queue.Queue()
        self.commands: queue.Queue[Json] = queue.Queue()
        for job in (self.send_reports, self.fetch_commands):
            threading.Thread(target=job, daemon=True).start()

    def report(self, **fields: Any) -> None:
        self.sequence += 1
        self.reports.put({"robot": self.robot, "source": self.source, "sequence": self.sequence, **fields})

    def send_reports(self) -> None:
        while True:
            batch = [self.reports.get()]
            while len(batch) < 1000 and not self.reports.empty():
                batch.append(self.reports.get())
            self.call("/telemetry", json.dumps(batch).encode())

    def fetch_commands(self) -> None:
        cursor = -1
        name = urllib.parse.quote(self.robot, safe="")
        while True:
            answer = self.call(f"/robots/{name}/command?after={cursor}&wait=25")
            if answer:
                command = json.loads(answer)
                cursor = command["cursor"]
                self.commands.put(command)

    def call(self, path: str, body: Optional[bytes] = None) -> bytes:
        """Tries until it gets through. A repeat is harmless: the sequence numbers give it away."""
        headers = {"Content-Type": "application/json"}
        if token := os.environ.get("REGROUP_TOKEN"):
            headers["Authorization"] = f"Bearer {token}"
        # A report that hangs must be sent again before the robot counts as silent.
        timeout = 4 if body else 35
        while True:
            try:
                with urllib.request.urlopen(urllib.request.Request(self.api + path, body, headers), timeout=timeout) as answer:
                    return bytes(answer.read())
            except urllib.error.HTTPError as refusal:
                if refusal.code != 429 and refusal.code < 500:
                    print(f"error: {refusal.read().decode()}", file=sys.stderr, flush=True)
                    os._exit(1)
            except (OSError, http.client.HTTPException):
                pass
            time.sleep(1)


class Robot:
    """Obeys each command once, even over a restart if it has a file to remember in."""

    def __init__(self, link: Link, body: Body, memory: Optional[Path]) -> None:
        self.link, self.body, self.memory = link, body, memory
        self.last: Json = json.loads(memory.read_text()) if memory and memory.exists() else {}
        if self.last.get("outcome") == "accepted":
            self.acknowledge(outcome="failed", detail="the robot restarted")

    def obey(self, command: Json) -> None:
        if command["mission"] != self.last.get("mission") or command["id"] > self.last["command"]:
            print(json.dumps(command["order"]), flush=True)
            self.acknowledge(mission=command["mission"], command=command["id"], outcome="accepted", detail="")
            self.body.begin(command["order"])
        else:
            self.acknowledge()

    def acknowledge(self, **changes: Any) -> None:
        self.last = {**self.last, **changes}
        if self.memory:
            draft = self.memory.with_name(self.memory.name + ".new")
            draft.write_text(json.dumps(self.last))
            draft.replace(self.memory)
        self.link.report(at=self.body.at, corner=True, ack=self.last)

    def run(self) -> None:
        while True:
            started = time.monotonic()
            try:
                self.obey(self.link.commands.get(timeout=TICK))
            except queue.Empty:
                corner = self.body.advance(time.monotonic() - started)
                self.link.report(at=self.body.at, corner=corner)
            if self.last.get("outcome") == "accepted" and self.body.idle():
                self.acknowledge(outcome="done")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("name", help="the robot's name in the mission")
    parser.add_argument("--at", nargs=2, type=float, required=True, metavar=("X", "Y"))
    parser.add_argument("--server", default=os.environ.get("REGROUP_SERVER", "http://127.0.0.1:8080"))
    parser.add_argument("--memory", type=Path, help="a file in which to remember the last command")
    given = parser.parse_args()
    try:
        Robot(Link(given.server, given.name), Body(given.at), given.memory).run()
    except KeyboardInterrupt:
        pass


if __name__ == "__main__":
    main()

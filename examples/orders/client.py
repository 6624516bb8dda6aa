#!/usr/bin/env python3
"""Posts a file of orders to a mission, and follows them to their end, as a warehouse system would.

    python3 client.py shift orders.json --server http://127.0.0.1:8080

It needs only Python's standard library. It can be stopped and run again at any time, since the
same order never runs twice. A token, if the server needs one, is taken from REGROUP_TOKEN. The exit
code is 0 if every order was done.
"""

import argparse
import http.client
import json
import os
import sys
import time
import urllib.error
import urllib.parse
import urllib.request
from pathlib import Path
from typing import Any, Optional

Json = dict[str, Any]
ENDED = {"done", "waived", "cancelled"}
POLL_SECONDS = 1.0


def call(url: str, body: Optional[bytes] = None, passing: tuple[int, ...] = ()) -> Json:
    """Tries until the server answers, and exits if it refuses."""
    token = os.environ.get("REGROUP_TOKEN")
    headers = {"Content-Type": "application/json"} | ({"Authorization": f"Bearer {token}"} if token else {})
    while True:
        try:
            with urllib.request.urlopen(urllib.request.Request(url, body, headers), timeout=60) as answer:
                return json.load(answer)
        except urllib.error.HTTPError as refusal:
            if refusal.code not in (429, 503, *passing):
                sys.exit(f"{refusal.code}: {refusal.read().decode()}")
        except (OSError, http.client.HTTPException) as failure:
            print(f"No answer ({failure}); trying again.", file=sys.stderr)
        time.sleep(POLL_SECONDS)


def described(order: Json) -> str:
    if "eta" in order:
        return f"{order['state']} with {order['robot']}, to be done at about {order['eta']:.0f} s"
    why = order.get("waitingFor") or order.get("reason")
    return order["state"] + (f": {why}" if why else f" by {order['robot']}")


def main() -> int:
    parser = argparse.ArgumentParser(description="Posts orders and follows them.")
    parser.add_argument("mission")
    parser.add_argument("file", type=Path, help="one order with its id, or a list, in JSON or YAML")
    parser.add_argument("--server", default=os.environ.get("REGROUP_SERVER", "http://127.0.0.1:8080"))
    options = parser.parse_args()
    url = f"{options.server}/api/v1/missions/{urllib.parse.quote(options.mission, safe='')}/orders"

    # Until they are decided, an id could still turn out to be taken.
    while not (taken := call(url, options.file.read_bytes()))["decided"]:
        time.sleep(POLL_SECONDS)
    latest: dict[str, Json] = {name: {"state": "new", "robot": None} for name in taken["orders"]}
    while pending := [name for name, order in latest.items() if order["state"] not in ENDED]:
        for name in pending:
            order = call(f"{url}/{urllib.parse.quote(name, safe='')}", passing=(404,))
            if any(order.get(key) != latest[name].get(key) for key in ("state", "robot", "waitingFor")):
                print(f"{name} is {described(order)}", flush=True)
            latest[name] = order
        time.sleep(POLL_SECONDS)
    return int(any(order["state"] != "done" for order in latest.values()))


if __name__ == "__main__":
    sys.exit(main())

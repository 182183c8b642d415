"""python -m benchmarks.app

Times the app's answers to an edit of the reference design, and has ten users work at once. It starts its own
server on this computer's loopback address. It exits 1 if a target is missed.
"""

import json
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from pathlib import Path
from statistics import median

ROOT = Path(__file__).parent.parent
EDITS, USERS, EDITS_EACH = 15, 10, 3
TARGETS = {"findings": 0.2, "schematic": 1.0}  # s


def call(port: int, name: str, /, **arguments: object) -> dict:
    connection = HTTPConnection("127.0.0.1", port, timeout=120)
    connection.request("POST", f"/api/{name}", json.dumps(arguments), {"Content-Type": "application/json"})
    answer = json.loads(connection.getresponse().read().splitlines()[-1])
    connection.close()
    if "error" in answer:
        raise RuntimeError(answer["error"])
    return answer["result"]


def edit(port: int, gallons: int) -> dict[str, float]:
    """Time one edit as the page makes it: the edit, and then the findings and the schematic side by side."""
    project = {"design": (ROOT / "fixtures" / "barracks.yaml").read_text(encoding="utf-8")}
    change = {"do": "set", "path": ["components", "T-1", "volume"], "value": f"{gallons} gal"}
    start = time.perf_counter()
    project = {"design": call(port, "edit", project=project, changes=[change])["text"]}

    def timed(name: str) -> float:
        answer = call(port, name, project=project)
        if name == "schematic" and f"{gallons:,} gal" not in answer["figures"][0]["svg"]:
            raise RuntimeError("The schematic is not that of this user's design.")
        return time.perf_counter() - start

    with ThreadPoolExecutor(2) as threads:
        return dict(zip(TARGETS, threads.map(timed, ("check", "schematic")), strict=True))


def work(port: int, user: int) -> list[float]:
    times = [edit(port, 1300 + 10 * user)["findings"] for _ in range(EDITS_EACH)]
    project = call(port, "start", kind="example", name="first-submittal")
    call(port, "download", project=project, name="comments.xlsx")
    return times


def main() -> bool:
    """Tell whether every target is met."""
    command = [sys.executable, "-m", "preheat", "serve", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as server:
        try:
            port = int(re.search(r":(\d+)/", server.stdout.readline())[1])
            times = [edit(port, 1400 + 10 * each) for each in range(EDITS + 3)][
                3:
            ]  # after the workers warm up
            with ThreadPoolExecutor(USERS) as threads:
                users = [threads.submit(work, port, each) for each in range(USERS)]
        finally:
            server.terminate()
    takes = {name: median(each[name] for each in times) for name in TARGETS}
    errors = [each.exception() for each in users if each.exception()]
    waits = [wait for each in users if not each.exception() for wait in each.result()] or [float("nan")]
    print("| what | result | at most |\n|---|---:|---:|")
    for name, target in TARGETS.items():
        print(f"| an edit updates the {name}, median of {EDITS} | {takes[name]:.2f} s | {target:g} s |")
    print(f"| errors, with {USERS} users editing without a pause | {len(errors)} | 0 |")
    print(f"| their wait for the findings, median | {median(waits):.2f} s | |", *errors, sep="\n")
    return not errors and all(takes[name] <= target for name, target in TARGETS.items())


if __name__ == "__main__":
    sys.exit(int(not main()))

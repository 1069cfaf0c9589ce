#!/usr/bin/env python3
"""Times `facedown verify` and measures its memory, alone or beside other builds.

    cargo build --release
    python3 benches/verifier.py [OTHER_BINARY...]

It needs Unix. Each figure is the median of three rounds, and each round runs all the builds in
turn, so that a busy machine slows them alike. Every verdict is checked. A child's peak memory
starts at Python's own, so a small check reads high.
"""

import json
import os
import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

BINARY: Path = Path(__file__).resolve().parent.parent / "target/release/facedown"
ROUNDS: int = 3
CHECKS: list[str] = [
    "",
    "select --sizes 3,2,2",
    "select --sizes 7,2",
    "knockout --sizes 7,2",
    "library",
]
REFUSED: int = 2
BYTES_PER_RSS_UNIT: int = 1 if sys.platform == "darwin" else 1024


def measure(binary: Path, check: str) -> tuple[float, float] | None:
    """CPU seconds and peak megabytes, or None if this build refuses the check."""
    command = [str(binary), "verify", "--json", *check.split()]
    # Away from the project's config.ron, which an older build may not read.
    with TemporaryDirectory() as folder, subprocess.Popen(
        command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as child:
        assert child.stdout
        verdicts = [json.loads(line) for line in child.stdout]
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode == REFUSED:
        return None
    assert verdicts and all(it["correct"] and it["secure"] for it in verdicts), command
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * BYTES_PER_RSS_UNIT / 1e6


def summary(rounds: list[tuple[float, float] | None]) -> str:
    figures = [it for it in rounds if it]
    if not figures:
        return "refused"
    seconds, megabytes = (median(column) for column in zip(*figures))
    return f"{seconds:.2f} s, {megabytes:.0f} MB"


def main() -> None:
    binaries = [BINARY, *(Path(other).resolve() for other in sys.argv[1:])]
    print("verify …", *binaries, sep=" | ")
    for check in CHECKS:
        rounds = [[measure(binary, check) for binary in binaries] for _ in range(ROUNDS)]
        print(check or "no arguments", *(summary(list(it)) for it in zip(*rounds)), sep=" | ")


if __name__ == "__main__":
    main()

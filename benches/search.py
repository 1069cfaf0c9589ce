#!/usr/bin/env python3
"""Times `facedown search` on known answers, or makes the table of fewest shuffles.

    cargo build --release
    python3 benches/search.py          # the times
    python3 benches/search.py table    # the table in docs/researcher/search.md

It needs Unix. Every known answer is checked. A child's peak memory starts at Python's own.
"""

import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from itertools import permutations, product
from pathlib import Path

BINARY: Path = Path(__file__).resolve().parent.parent / "target/release/facedown"
BYTES_PER_RSS_UNIT: int = 1 if sys.platform == "darwin" else 1024
MAJORITY: str = "a + b + c > 1"
# The cards, the formulas, the flags and the answer.
KNOWN: list[tuple[str, str, str, str]] = [
    ("a b", "a & b", "--open", "2"),
    ("a b H", "a & b", "--open --shuffles cuts", "1"),
    ("a b", "a ^ b", "", "1"),
    ("a b C H", "a & b", "", "1"),
    ("a b C H", "a & b", "--shuffles cuts", "2"),
    ("a b c", MAJORITY, "", "3"),
    ("a b", "a ^ b", "--shuffles cuts", "impossible"),
    ("a b", "a & b", "--shuffles any", "impossible"),
    ("a b H", "a & b", "--shuffles closed", "impossible"),
    ("a#1#2 b#3#4", "a & b", "--shuffles closed", "impossible"),
    ("a b", "a & b", "--shuffles cuts --loops", "impossible"),
    ("a#1#2 b#3#4", "a & b", "--shuffles cuts --loops", "6 expected"),
    ("a H C H", "a; a", "--shuffles any --loops", "2 expected"),
]
# The task's name, its formulas and its decks.
TABLE: list[tuple[str, str, list[str]]] = [
    ("AND", "a & b", ["a b", "a b H", "a b C H", "a#1#2 b#3#4"]),
    ("XOR", "a ^ b", ["a b", "a b H", "a b C H", "a#1#2 b#3#4"]),
    ("COPY", "a; a", ["a C H", "a H C H", "a C H C H"]),
    ("all three", "a & b & c", ["a b c", "a b c H"]),
    ("majority", MAJORITY, ["a b c", "a b c H"]),
    ("exactly one", "a + b + c == 1", ["a b c", "a b c H"]),
    ("all equal", "a == b & b == c", ["a b c", "a b c H"]),
    ("parity", "a ^ b ^ c", ["a b c", "a b c H"]),
]
KINDS: list[str] = ["cuts", "piles", "closed"]


@dataclass
class Result:
    answer: str
    seconds: float
    megabytes: float


def search(cards: str, formulas: str, flags: str) -> Result:
    computes = [word for it in formulas.split("; ") for word in ("--computes", it)]
    command = [str(BINARY), "search", "--json", "--cards", cards, *computes, *flags.split()]
    start = time.monotonic()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
        assert child.stdout
        line = json.loads(child.stdout.read())
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    if line["outcome"] != "found":
        answer = line["outcome"]
    elif line["shuffles"] is None:
        answer = f"{line['expected_shuffles']} expected"
    else:
        answer = str(line["shuffles"])
    return Result(answer, time.monotonic() - start, usage.ru_maxrss * BYTES_PER_RSS_UNIT / 1e6)


def functions(names: str) -> list[str]:
    """One of each set of functions that differ only by swapping or negating bits, which is free."""
    settings = list(product([0, 1], repeat=len(names)))

    def alike(ones: frozenset[tuple[int, ...]]) -> set[frozenset[tuple[int, ...]]]:
        moved = {
            frozenset(tuple(one[at] ^ flip for at, flip in zip(order, flips)) for one in ones)
            for order in permutations(range(len(names)))
            for flips in settings
        }
        return moved | {frozenset(settings) - it for it in moved}

    formulas: list[str] = []
    seen: set[frozenset[tuple[int, ...]]] = set()
    for table in product([0, 1], repeat=len(settings)):
        ones = frozenset(setting for setting, value in zip(settings, table) if value)
        if ones not in seen:
            seen |= alike(ones)
            terms = (" & ".join("!" * (1 - bit) + name for name, bit in zip(names, one)) for one in sorted(ones))
            formulas.append(" | ".join(terms) or "0")
    return formulas


def slowest(title: str, tasks: list[tuple[str, str, str]]) -> None:
    results = [search(*task) for task in tasks]
    assert all(it.answer != "undecided" for it in results), title
    seconds, megabytes = max(it.seconds for it in results), max(it.megabytes for it in results)
    print(f"{title} | slowest of {len(tasks)} | {seconds:.2f} s, {megabytes:.0f} MB", flush=True)


def times() -> None:
    for cards, formulas, flags, answer in KNOWN:
        result = search(cards, formulas, flags)
        assert result.answer == answer, (cards, formulas, flags, result.answer)
        print(f"{cards}: {formulas} {flags} | {answer} | {result.seconds:.2f} s, {result.megabytes:.0f} MB", flush=True)
    for kind in KINDS:
        tasks = [("a b c", it, f"--most 3 --shuffles {kind} {end}") for it in functions("abc") for end in ("", "--open")]
        slowest(f"three bits on six cards, to three {kind} shuffles", tasks)
    for cards in ["a b C H H", "a b C H C H"]:
        several = ["a & b; a ^ b", "a & b; a; b", "a & b; a ^ b; a | b"]
        tasks = [(cards, it, "--most 2") for it in functions("ab") + several]
        slowest(f"two bits on {cards}, to two pile shuffles, with up to three outputs", tasks)


def table() -> None:
    print("| Task | Cards | " + " | ".join(KINDS + [f"{kind}, open" for kind in KINDS]) + " |")
    print("|---" * (2 + 2 * len(KINDS)) + "|")
    words = {"impossible": "✗", "none": "> {most}", "undecided": "?"}
    for name, formulas, decks in TABLE:
        for cards in decks:
            most = 2 if cards == "a b c H" else 3
            flags = [f"--shuffles {kind} --most {most} {end}" for end in ("", "--open") for kind in KINDS]
            answers = ["" if name == "COPY" and "--open" in it else search(cards, formulas, it).answer for it in flags]
            cells = (words.get(it, it).format(most=most) for it in answers)
            print(f"| {name} | `{cards}` | " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    table() if sys.argv[1:] == ["table"] else times()

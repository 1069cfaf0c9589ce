#!/usr/bin/env python3
"""Times facedown beside RLCard and OpenSpiel, and measures its memory, start-up and idling.

    pip install rlcard open-spiel
    cargo build --release
    python3 benches/compare.py [--beside OLDER_BINARY]

It needs Linux, for /proc. Every speed is the median of five rounds. In each round all contenders
run at once on one core and are timed by the processor time they use, so that a busy machine slows
them alike.
"""

import argparse
import fcntl
import json
import os
import pty
import random
import resource
import select
import struct
import subprocess
import sys
import tempfile
import termios
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

import pyspiel
from rlcard.games.uno import Game

BINARY: Path = Path(__file__).resolve().parent.parent / "target/release/facedown"
ROUNDS: int = 5
IDLE_SECONDS: int = 20


def rate(games: int, play: Callable[[int], None]) -> float:
    began = time.process_time()
    for number in range(games):
        play(number)
    return games / (time.process_time() - began)


def rlcard_uno() -> float:
    """RLCard's rules engine alone, without the observations that its environment encodes."""
    uno = Game(num_players=4)

    def one_game(_: int) -> None:
        uno.init_game()
        table = uno.round
        while not table.is_over:
            action = random.choice(uno.get_legal_actions())
            table.proceed_round(uno.players, action)

    return rate(1_500, one_game)


def openspiel_hearts() -> float:
    """OpenSpiel's C++ loop with its C++ random bots, and no passing."""
    start = pyspiel.load_game("hearts(pass_cards=False)").new_initial_state()
    start.apply_action(start.legal_actions()[0])
    players = [pyspiel.make_uniform_random_bot(player, 1 + player) for player in range(4)]
    return rate(7_000, lambda seed: pyspiel.evaluate_bots(start.clone(), players, seed))


def simulation(arguments: str, binary: Path = BINARY) -> list[str]:
    return [str(binary), "simulate", *arguments.split(), "--seed", "1", "--json"]


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def simulate(arguments: str, binary: Path = BINARY) -> float:
    """Rounds a second of processor time, on one thread."""
    before = children_seconds()
    totals = json.loads(subprocess.check_output(simulation(f"{arguments} --threads 1", binary)))
    return totals["rounds"] / (children_seconds() - before)


class Work(NamedTuple):
    arguments: str
    peer: str | None = None
    # Whether version 0.1.0 can do it, so that it can be timed beside an older binary.
    in_first_version: bool = False


# Each takes about a third of a second, so that all of them share the core for the same stretch.
WORKS: dict[str, Work] = {
    "UNO, protocol": Work("uno --games 2000", "RLCard UNO", True),
    "UNO, ideal": Work("uno --games 60000 --engine ideal", "RLCard UNO", True),
    "sharp UNO, protocol": Work("uno --games 800 --strategy sharp", "UNO, protocol", True),
    "sharp UNO, ideal": Work(
        "uno --games 25000 --strategy sharp --engine ideal", "UNO, ideal", True
    ),
    "Hearts, protocol": Work("hearts --games 400", None, True),
    "Hearts, ideal": Work("hearts --games 7500 --engine ideal", "OpenSpiel Hearts", True),
    "President, protocol": Work("president --games 400"),
    "President, ideal": Work("president --games 4000 --engine ideal"),
    "Old Maid, protocol": Work("old-maid --games 200"),
    "Old Maid, ideal": Work("old-maid --games 2000 --engine ideal"),
}


def race(contenders: dict[str, Callable[[], float]]) -> dict[str, float]:
    """Each contender's speed, with all of them running at once on one core."""
    pin = partial(os.sched_setaffinity, 0, {max(os.sched_getaffinity(0))})
    with ProcessPoolExecutor(len(contenders), initializer=pin) as pool:
        running = {name: pool.submit(contender) for name, contender in contenders.items()}
        return {name: speed.result() for name, speed in running.items()}


def compare_speeds(older: Path | None) -> None:
    contenders = {"RLCard UNO": rlcard_uno, "OpenSpiel Hearts": openspiel_hearts}
    for name, work in WORKS.items():
        contenders[name] = partial(simulate, work.arguments)
        if older and work.in_first_version:
            contenders[f"older {name}"] = partial(simulate, work.arguments, older)
    rounds = [race(contenders) for _ in range(ROUNDS)]
    for name in ("RLCard UNO", "OpenSpiel Hearts", *WORKS):
        line = f"{name:22} {median(each[name] for each in rounds):9,.0f} a second"
        for peer in (WORKS[name].peer if name in WORKS else None, f"older {name}"):
            if peer in contenders:
                line += f"  {median(each[name] / each[peer] for each in rounds):.2f} x {peer}"
        print(line)


def compare_threads() -> None:
    """By the clock, so it needs two idle cores."""

    def speed_up() -> float:
        commands = [simulation(f"uno --games 4000 --threads {threads}") for threads in (1, 2)]
        one, two = (json.loads(subprocess.check_output(command)) for command in commands)
        ratio = one.pop("seconds") / two.pop("seconds")
        if one != two:
            sys.exit("two threads gave another result than one")
        return ratio

    print(f"UNO, protocol, 2 threads: {median(speed_up() for _ in range(ROUNDS)):.2f} x 1 thread")


def peak_megabytes(arguments: str) -> float:
    """From /proc, because getrusage would count this interpreter's memory from before the exec."""
    process = subprocess.Popen(simulation(arguments), stdout=subprocess.DEVNULL)
    peak = 0
    while process.poll() is None:
        status = Path(f"/proc/{process.pid}/status").read_text().splitlines()
        peak = max([peak] + [int(line.split()[1]) for line in status if line.startswith("VmHWM")])
        time.sleep(0.01)
    return peak * 1024 / 1e6


@contextmanager
def on_screen(arguments: str) -> Iterator[tuple[int, int, float]]:
    """The program at 80x24 with its first frame drawn: process, terminal and the time it took."""
    terminal, device = pty.openpty()
    fcntl.ioctl(device, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    began = time.perf_counter()
    command = [str(BINARY), *arguments.split()]
    process = subprocess.Popen(command, stdin=device, stdout=device, start_new_session=True)
    try:
        output = b""
        while b"quit" not in output:
            output += os.read(terminal, 1 << 16)
        yield process.pid, terminal, time.perf_counter() - began
    finally:
        process.kill()
        process.wait()
        os.close(terminal)
        os.close(device)


def start_up_seconds(arguments: str) -> float:
    with on_screen(arguments) as (_, _, seconds):
        return seconds


def output_until_quiet(terminal: int, seconds: float) -> int:
    written = 0
    while select.select([terminal], [], [], seconds)[0]:
        written += len(os.read(terminal, 1 << 16))
    return written


def processor_seconds(pid: int) -> float:
    threads = Path(f"/proc/{pid}/task").glob("*/schedstat")
    return sum(int(thread.read_text().split()[0]) for thread in threads) / 1e9


def measure_footprint() -> None:
    for games in (10_000, 1_000_000):
        for options in ("--engine ideal", "--log /dev/null"):
            peak = peak_megabytes(f"uno --games {games} {options}")
            print(f"memory, {games:9,} games with {options}: {peak:.1f} MB")
    for arguments in ("", "play", "learn"):
        seconds = median(start_up_seconds(arguments) for _ in range(ROUNDS))
        print(f"first frame of `facedown {arguments}`: {1000 * seconds:.1f} ms")
    with on_screen("play --pace quick") as (pid, terminal, _):
        output_until_quiet(terminal, 3)
        before = processor_seconds(pid)
        written = output_until_quiet(terminal, IDLE_SECONDS)
        share = (processor_seconds(pid) - before) / IDLE_SECONDS
        print(f"waiting {IDLE_SECONDS} s for a key: {written} bytes drawn, {share:.3%} of a core")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--beside", type=Path, metavar="OLDER_BINARY", help="time it as well")
    beside: Path | None = parser.parse_args().beside
    older = beside.resolve() if beside else None
    with tempfile.TemporaryDirectory() as home:
        os.chdir(home)
        os.environ.update(XDG_CONFIG_HOME=home, XDG_DATA_HOME=home)
        compare_speeds(older)
        compare_threads()
        measure_footprint()

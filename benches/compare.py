#!/usr/bin/env python3
"""Times facedown beside RLCard and OpenSpiel, and measures its memory, start-up and idling.

    pip install rlcard open-spiel
    cargo build --release
    python3 benches/compare.py

It needs Linux, for /proc. Every figure is the median of five rounds, and each round runs all the
contenders in turn, so that a busy machine slows them alike.
"""

import fcntl
import json
import os
import pty
import random
import select
import struct
import subprocess
import sys
import tempfile
import termios
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

import pyspiel
from rlcard.games.uno import Game

BINARY: Path = Path(__file__).resolve().parent.parent / "target/release/facedown"
ROUNDS: int = 5
IDLE_SECONDS: int = 20


def rate(games: int, play: Callable[[int], None]) -> float:
    began = time.perf_counter()
    for number in range(games):
        play(number)
    return games / (time.perf_counter() - began)


def rlcard_uno() -> float:
    """RLCard's rules engine alone, without the observations that its environment encodes."""
    uno = Game(num_players=4)

    def one_game(_: int) -> None:
        uno.init_game()
        table = uno.round
        while not table.is_over:
            action = random.choice(uno.get_legal_actions())
            table.proceed_round(uno.players, action)

    return rate(5_000, one_game)


def openspiel_hearts() -> float:
    """OpenSpiel's C++ loop with its C++ random bots, and no passing."""
    start = pyspiel.load_game("hearts(pass_cards=False)").new_initial_state()
    start.apply_action(start.legal_actions()[0])
    players = [pyspiel.make_uniform_random_bot(player, 1 + player) for player in range(4)]
    return rate(30_000, lambda seed: pyspiel.evaluate_bots(start.clone(), players, seed))


def simulation(arguments: str) -> list[str]:
    return [str(BINARY), "simulate", *arguments.split(), "--seed", "1", "--json"]


def simulate(arguments: str) -> tuple[float, dict[str, object]]:
    """Rounds a second, and the totals."""
    totals = json.loads(subprocess.check_output(simulation(arguments)))
    return totals["rounds"] / totals.pop("seconds"), totals


def compare_speeds() -> None:
    contenders: dict[str, tuple[str, str]] = {
        "UNO, protocol": ("uno --games 20000 --threads 1", "RLCard UNO"),
        "UNO, ideal": ("uno --games 300000 --threads 1 --engine ideal", "RLCard UNO"),
        "Hearts, ideal": ("hearts --games 25000 --threads 1 --engine ideal", "OpenSpiel Hearts"),
        "UNO, protocol, 2 threads": ("uno --games 20000 --threads 2", "UNO, protocol"),
    }
    rounds: list[dict[str, float]] = []
    for _ in range(ROUNDS):
        runs = {name: simulate(arguments) for name, (arguments, _) in contenders.items()}
        if runs["UNO, protocol"][1] != runs["UNO, protocol, 2 threads"][1]:
            sys.exit("two threads gave another result than one")
        peers = {"RLCard UNO": rlcard_uno(), "OpenSpiel Hearts": openspiel_hearts()}
        rounds.append(peers | {name: speed for name, (speed, _) in runs.items()})
    speeds = {name: median(each[name] for each in rounds) for name in rounds[0]}
    for name, speed in speeds.items():
        peer = contenders[name][1] if name in contenders else None
        ratio = f"  {speed / speeds[peer]:.2f} x {peer}" if peer else ""
        print(f"{name:26} {speed:9,.0f} a second{ratio}")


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
        peak = peak_megabytes(f"uno --games {games} --log /dev/null")
        print(f"memory, {games:9,} logged games: {peak:.1f} MB")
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
    with tempfile.TemporaryDirectory() as home:
        os.chdir(home)
        os.environ.update(XDG_CONFIG_HOME=home, XDG_DATA_HOME=home)
        compare_speeds()
        measure_footprint()

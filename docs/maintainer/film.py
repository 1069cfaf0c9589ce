"""Films a few turns of the real program for the README, playing the card that it offers.

    pip install pyte pillow
    cargo build --release
    python3 docs/maintainer/film.py [BINARY]

It needs the font DejaVu Sans Mono.
"""

import fcntl
import os
import pty
import select
import struct
import subprocess
import sys
import tempfile
import termios
import time
from functools import cache
from pathlib import Path

import pyte
from PIL import Image, ImageDraw, ImageFont
from pyte.screens import Char

ROOT: Path = Path(__file__).resolve().parents[2]
# The menu's defaults. Naming the pace leaves the tour out.
ARGUMENTS: list[str] = "play --rules standard --strategy sharp --length short --pace brisk --seed 7".split()
COLUMNS: int = 80
ROWS: int = 24
CELL: tuple[int, int] = (10, 20)
# In seconds: when the film begins and ends, a player's time to think, and the time of one picture.
START: float = 2.6
END: float = 18
THINKING: float = 1.1
TICK: float = 0.06
LAST_PICTURE_MS: int = 1500
# A font's blocks leave seams, so these are drawn as the top and bottom of what they fill.
BLOCKS: dict[str, tuple[float, float]] = {"█": (0, 1), "▀": (0, 0.5), "▄": (0.5, 1)}

Screen = list[list[Char]]


def record(binary: Path, home: str) -> list[Screen]:
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", ROWS, COLUMNS, 0, 0))
    settings = {"HOME": home, "TERM": "xterm-256color", "LANG": "C.UTF-8"}
    game = subprocess.Popen([binary, *ARGUMENTS], stdin=theirs, stdout=theirs, env=settings)
    screen = pyte.Screen(COLUMNS, ROWS)
    stream, started = pyte.ByteStream(screen), time.monotonic()
    screens: list[Screen] = []
    last_change = started
    try:
        while (now := time.monotonic()) - started < END:
            # A picture may come in several pieces, so it is whole only once they stop.
            if select.select([ours], [], [], 0.004)[0]:
                stream.feed(os.read(ours, 1 << 16))
                last_change = now
                continue
            picture = [[screen.buffer[y][x] for x in range(COLUMNS)] for y in range(ROWS)]
            while START + len(screens) * TICK < now - started:
                screens.append(picture)
            if now - last_change > THINKING:
                os.write(ours, b"\r")
                last_change = now
    finally:
        game.terminate()
        game.wait()
    return screens


def colour(name: str, usual: str) -> str:
    return usual if name == "default" else f"#{name}"


@cache
def cell(char: Char) -> Image.Image:
    ink, paper = colour(char.fg, "white"), colour(char.bg, "black")
    picture = Image.new("RGB", CELL, paper)
    pen = ImageDraw.Draw(picture)
    if char.data in BLOCKS:
        top, bottom = BLOCKS[char.data]
        pen.rectangle((0, top * CELL[1], CELL[0], bottom * CELL[1] - 1), ink)
    else:
        font = ImageFont.truetype(f"DejaVuSansMono{'-Bold' if char.bold else ''}.ttf", 17)
        pen.text((0, 0), char.data, ink, font)
    return picture


def draw(screen: Screen) -> Image.Image:
    picture = Image.new("RGB", (COLUMNS * CELL[0], ROWS * CELL[1]))
    for y, row in enumerate(screen):
        for x, char in enumerate(row):
            picture.paste(cell(char), (x * CELL[0], y * CELL[1]))
    return picture


def main() -> None:
    binary = Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "target/release/facedown"
    with tempfile.TemporaryDirectory() as home:
        pictures = [draw(screen) for screen in record(binary, home)]
    # One palette for all, so that each picture need only hold what has changed.
    samples = pictures[::8]
    strip = Image.new("RGB", (pictures[0].width, pictures[0].height * len(samples)))
    for index, sample in enumerate(samples):
        strip.paste(sample, (0, index * sample.height))
    palette = strip.quantize(128, Image.Quantize.FASTOCTREE)
    first, *rest = [it.quantize(palette=palette, dither=Image.Dither.NONE) for it in pictures]
    times = [round(TICK * 1000)] * len(rest) + [LAST_PICTURE_MS]
    path = ROOT / "docs/game.gif"
    first.save(path, save_all=True, append_images=rest, duration=times, loop=0)
    print(f"{path.name}: {len(pictures)} pictures, {path.stat().st_size / 1e6:.2f} MB")


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Replays 1,000 rounds of standard Hearts in OpenSpiel. It is no part of `cargo test`.

    pip install open-spiel
    cargo run --release -- simulate hearts --rules standard --games 110 --seed 1 --log games.jsonl
    python3 tests/openspiel_hearts.py games.jsonl
"""

import json
import sys
from collections import Counter, defaultdict

import pyspiel

ROUNDS = 1000


def action(card):
    return 4 * "23456789TJQKA".index(card[0]) + "CDHS".index(card[1])


with open(sys.argv[1]) as log:
    rounds = [each for line in log for each in enumerate(json.loads(line)["rounds"])][:ROUNDS]
assert len(rounds) == ROUNDS

# For each number of legal cards, how often the first, the second and so on was played.
picks = defaultdict(Counter)
for number, played in rounds:
    state = pyspiel.load_game("hearts").new_initial_state()
    state.apply_action((number + 1) % 4)
    for cards in zip(*played["hands"]):
        for card in cards:
            state.apply_action(action(card))
    for event in played["events"]:
        move, legal = action(event.get("play") or event["give"]), state.legal_actions()
        assert state.current_player() == event["seat"] and move in legal, event
        if "play" in event:
            picks[len(legal)][legal.index(move)] += 1
        state.apply_action(move)
    assert [26 - points for points in state.returns()] == played["scores"], played

# A uniform player who had fewer cards to choose from than OpenSpiel allows would show up here.
expected = {size: counts.total() / size for size, counts in picks.items()}
chi_squared = sum((picks[n][i] - mean) ** 2 / mean for n, mean in expected.items() for i in range(n))
degrees = sum(size - 1 for size in picks)
moons = sum(sum(played["scores"]) == 78 for _, played in rounds)
print(f"{ROUNDS} rounds agree, {moons} moon shots among them")
print(f"uniform over OpenSpiel's legal cards: chi-squared {chi_squared:.1f}, {degrees} degrees")

#!/usr/bin/env python3
"""Writes depots.lp with PuLP: which depots to open, and what each ships to each town."""

import sys

import pulp

# A year's running cost, in thousands, and the tonnes that the depot can ship.
DEPOTS = {
    "harbour": (310, 120),
    "airport": (420, 160),
    "railyard": (260, 90),
    "ringroad": (300, 110),
    "quarry": (190, 70),
}
DEMAND = {"north": 60, "east": 45, "south": 80, "west": 35}
# Thousands a tonne, to the towns in the order above.
FREIGHT = {
    "harbour": [2.1, 1.2, 3.0, 3.4],
    "airport": [1.8, 2.0, 1.7, 2.2],
    "railyard": [1.1, 2.6, 3.2, 1.9],
    "ringroad": [3.1, 2.2, 1.0, 1.8],
    "quarry": [2.9, 3.3, 2.0, 1.2],
}

model = pulp.LpProblem("depots", pulp.LpMinimize)
is_open = pulp.LpVariable.dicts("open", list(DEPOTS), cat="Binary")
ship = pulp.LpVariable.dicts("ship", (list(DEPOTS), list(DEMAND)), lowBound=0)

running = pulp.lpSum(cost * is_open[depot] for depot, (cost, _) in DEPOTS.items())
freight = pulp.lpSum(
    rate * ship[depot][town] for depot in DEPOTS for town, rate in zip(DEMAND, FREIGHT[depot])
)
model += running + freight, "cost"
for town, tonnes in DEMAND.items():
    model += pulp.lpSum(ship[depot][town] for depot in DEPOTS) == tonnes, f"serve_{town}"
for depot, (_, capacity) in DEPOTS.items():
    model += pulp.lpSum(ship[depot].values()) <= capacity * is_open[depot], f"capacity_{depot}"
model.writeLP(sys.argv[1] if len(sys.argv) > 1 else "depots.lp")

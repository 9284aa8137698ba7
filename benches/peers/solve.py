"""Puts one of frontier's instances to PyVRP: solve.py JOB.json.

The route is one vehicle's, from and to a depot at no distance from any station, so both ends are
free. Must-visit stations are required clients, the other candidates optional ones, and metres are
durations under a shift limit. The route model counts each cell near the route once, which PyVRP
cannot express, so it gets three additive forms of it, each for the whole time. It prints every
feasible tour that each search met, so that the real model can pick the best.
"""

import json
import sys
import warnings

import numpy as np
import pyvrp
from pyvrp.exceptions import PenaltyBoundWarning
from pyvrp.stop import MaxRuntime

# The catchments of two stations overlap within this distance.
OVERLAP_M = 800
# PyVRP takes integers, so PF is scaled to this. A metre costs 1, which only breaks ties.
TOP_PRIZE = 1_000_000


class Collector(pyvrp.IteratedLocalSearchCallbacks):
    def __init__(self):
        self.solutions = []

    def on_iteration(self, current, candidate, best, cost_evaluator):
        self.solutions.append(candidate)


def forms(job, metres):
    """Each form of the objective, as the PF of each station and of each leg."""
    station_pf, leg_pf = np.array(job["station_pf"]), np.array(job["leg_pf"])
    crowding = np.clip(1 - metres / OVERLAP_M, 0, None).sum(axis=1)
    between = np.clip(leg_pf - (station_pf[:, None] + station_pf) / 2, 0, None)
    return {
        "PF of stations": (station_pf, np.zeros_like(leg_pf)),
        "PF of stations, shared among neighbours": (station_pf / crowding, np.zeros_like(leg_pf)),
        "PF of legs": (np.zeros_like(station_pf), between),
    }


def problem(job, metres, station_pf, leg_pf):
    scale = TOP_PRIZE / max(station_pf.max(), leg_pf.max(), 1e-9)
    # Costs may not be negative: every leg costs a toll less its PF, and every client refunds one toll.
    toll = leg_pf.max() * scale
    costs = np.pad(toll - leg_pf * scale + metres, (1, 0), constant_values=toll / 2)
    np.fill_diagonal(costs, 0)
    clients = [
        pyvrp.Client(location=at + 1, prize=round(toll + pf * scale), required=at < job["required"])
        for at, pf in enumerate(station_pf)
    ]
    return pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in costs],
        clients=clients,
        depots=[pyvrp.Depot(location=0)],
        vehicle_types=[pyvrp.VehicleType(shift_duration=int(job["limit_m"]))],
        distance_matrices=[costs.round().astype(np.int64)],
        duration_matrices=[np.pad(metres, (1, 0)).round().astype(np.int64)],
    )


def tours(job, data):
    collector = Collector()
    # By default penalties adapt every 500 solutions, which is too seldom for runs this short.
    params = pyvrp.SolveParams(
        ils=pyvrp.IteratedLocalSearchParams(callbacks=collector),
        penalty=pyvrp.PenaltyParams(solutions_between_updates=20),
    )
    result = pyvrp.solve(data, MaxRuntime(job["seconds"]), job["seed"], collect_stats=False, params=params)
    routes = (route for found in [*collector.solutions, result.best] if found.is_feasible() for route in found.routes())
    return sorted({tuple(stop.idx for stop in route if stop.is_client()) for route in routes})


def main():
    with open(sys.argv[1], encoding="utf-8") as file:
        job = json.load(file)
    # Penalties touch their bound now and then; a wider range gave no better tours.
    warnings.simplefilter("ignore", PenaltyBoundWarning)
    too_far = 2 * job["limit_m"]
    metres = np.fmin(np.array(job["metres"], dtype=float), too_far)
    found = {name: tours(job, problem(job, metres, *form)) for name, form in forms(job, metres).items()}
    json.dump(found, sys.stdout)


main()

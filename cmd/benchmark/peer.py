"""Runs one of igraph's methods on the task on standard input; see peers.go."""

import json
import random
import sys
import time

import igraph

task = json.load(sys.stdin)
graph = igraph.Graph(task["Nodes"], [(e["From"], e["To"]) for e in task["Edges"]])
weights = [e["Weight"] for e in task["Edges"]]
if set(weights) == {1}:
    weights = None

method = {
    "igraph Leiden": lambda: graph.community_leiden("modularity", weights, n_iterations=10),
    "igraph Louvain": lambda: graph.community_multilevel(weights),
    "igraph leading eigenvector": lambda: graph.community_leading_eigenvector(weights=weights),
}[task["Method"]]


def run(seed):
    random.seed(seed)
    began = time.perf_counter()
    try:
        membership = method().membership
    except igraph.InternalError as error:
        sys.exit(f"after {time.perf_counter() - began:.1f} s: {str(error).split(': ')[-1]}")
    return {"Seconds": time.perf_counter() - began, "Membership": membership}


if task["Seconds"]:
    best, most, spent, seed = None, None, 0, 0
    while spent < task["Seconds"]:
        outcome = run(seed)
        quality = graph.modularity(outcome["Membership"], weights)
        if best is None or quality > most:
            best, most = outcome, quality
        spent, seed = spent + outcome["Seconds"], seed + 1
    print(json.dumps({**best, "Seconds": spent}))
else:
    for seed in range(task["Seeds"]):
        print(json.dumps(run(seed)), flush=True)

"""Runs one of igraph's methods on the task on standard input; see peers.go."""

import json
import random
import sys
import time

import igraph

task = json.load(sys.stdin)
if task["File"]:
    graph = igraph.Graph.Read_Edgelist(task["File"], directed=False)
    graph.add_vertices(task["Nodes"] - graph.vcount())
else:
    graph = igraph.Graph(task["Nodes"], [(e["From"], e["To"]) for e in task["Edges"]])
weights = [e["Weight"] for e in task["Edges"] or []]
if set(weights) <= {1}:
    weights = None

method = {
    "igraph Leiden": lambda: graph.community_leiden("modularity", weights, n_iterations=10),
    "igraph Leiden at its default": lambda: graph.community_leiden("modularity", weights),
    "igraph Infomap": lambda: graph.community_infomap(weights),
    "igraph Louvain": lambda: graph.community_multilevel(weights),
    "igraph leading eigenvector": lambda: graph.community_leading_eigenvector(weights=weights),
}[task["Method"]]


def run(seed):
    random.seed(seed)
    began = time.thread_time()
    membership = method().membership
    return {"Seconds": time.thread_time() - began, "Membership": membership}


if task["Seconds"]:
    best, most, spent, seed = None, None, 0, 0
    while spent < task["Seconds"]:
        outcome = run(seed)
        quality = graph.modularity(outcome["Membership"], weights)
        if best is None or quality > most:
            best, most = outcome, quality
        spent, seed = spent + outcome["Seconds"], seed + 1
    print(json.dumps({**best, "Seconds": spent}))
elif task["Method"] == "igraph leading eigenvector":
    # Whether ARPACK converges depends on its random start: give the first run that does.
    for seed in range(task["Seeds"]):
        try:
            print(json.dumps(run(seed)))
            break
        except igraph.InternalError:
            pass
    else:
        sys.exit(f"no convergence from {task['Seeds']} starts")
else:
    for seed in range(task["Seeds"]):
        print(json.dumps(run(seed)), flush=True)

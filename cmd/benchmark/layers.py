"""Runs leidenalg on the layered task on standard input; see layers.go."""

import json
import sys
import time

import igraph
import leidenalg

task = json.load(sys.stdin)


def graph(edges):
    """Each layer, and the couplings, is a graph on all the copies, as in leidenalg.slices_to_layers."""
    made = igraph.Graph(task["Nodes"], [(e["From"], e["To"]) for e in edges])
    made.es["weight"] = [e["Weight"] for e in edges]
    return made


by_layer = {}
for edge in task["Edges"]:
    by_layer.setdefault(task["Layer"][edge["From"]], []).append(edge)
layers = [graph(edges) for edges in by_layer.values()]
couplings = graph(task["Couplings"] or [])

for seed in range(task["Seeds"]):
    parts = [leidenalg.RBConfigurationVertexPartition(layer, weights="weight") for layer in layers]
    parts.append(leidenalg.CPMVertexPartition(couplings, weights="weight", resolution_parameter=0))
    optimiser = leidenalg.Optimiser()
    optimiser.set_rng_seed(seed)
    began = time.thread_time()
    optimiser.optimise_partition_multiplex(parts)
    print(json.dumps({"Seconds": time.thread_time() - began, "Membership": parts[0].membership}), flush=True)

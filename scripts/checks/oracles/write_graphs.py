"""Has networkx and SciPy write one random graph in each of their formats, and prints what each file holds."""

import json
import os
import random
import sys

import networkx as nx
import scipy.io

os.chdir(sys.argv[1])
random.seed(1)
numbered = nx.gnm_random_graph(500, 3000, seed=1, directed=True)
numbered.add_edge(0, 0)
for _, _, data in numbered.edges(data=True):
    data.update(weight=random.choice([random.randint(1, 9), random.random() * 1e3, 1e-9]), colour="red & <blue>")
endings = ["", "é", "日本", "😀", "&amp;", "<b>", "#1", "'"]
named = nx.relabel_nodes(numbered, {node: f"v{node}{endings[node % 8]}" for node in numbered})
spaced = nx.MultiDiGraph(nx.relabel_nodes(named, {name: f'{name} "x", y' for name in named}))
spaced.add_edge(*next(iter(spaced.edges()))[:2], weight=7)


def write_json(convert):
    def write(graph, path):
        with open(path, "w", encoding="utf-8") as file:
            json.dump(convert(graph), file)

    return write


files = {
    "networkx.graphml": (spaced, nx.write_graphml),
    "networkx.graphml.gz": (spaced, nx.write_graphml),
    "networkx.gml": (spaced, nx.write_gml),
    "node-link.json": (spaced, write_json(nx.node_link_data)),
    "adjacency.json": (spaced, write_json(nx.adjacency_data)),
    "cytoscape.json": (named, write_json(nx.cytoscape_data)),
    "attributes.edgelist": (named, nx.write_edgelist),
    "weighted.edgelist": (named, nx.write_weighted_edgelist),
    "scipy.mtx": (
        nx.relabel_nodes(numbered, lambda node: node + 1),
        lambda graph, path: scipy.io.mmwrite(path, nx.to_scipy_sparse_array(graph, sorted(graph)), precision=17),
    ),
}
for path, (graph, write) in files.items():
    write(graph, path)
edges = lambda graph: [{"from": a, "to": b, "weight": weight} for a, b, weight in graph.edges(data="weight")]
json.dump({path: edges(graph) for path, (graph, _) in files.items()}, sys.stdout)

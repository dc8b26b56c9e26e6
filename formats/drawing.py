"""A picture of a small graph, with a code highlighted."""

import io
import math
import textwrap
from collections.abc import Set
from pathlib import Path

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from ..channel import InputError
from .escape import one_line
from .extras import require_extra
from .files import PathLike, require_writable, write_atomically
from .graphs import Graph

SUFFIXES = (".png", ".svg")
MAX_DRAWN_VERTICES = 256
MAX_LABEL = 16
TITLE_WIDTH = 80
POINTS = 8  # the size of a label's letters

Places = NDArray[np.float64]  # a row (x, y) for each vertex, in inches


def require_drawable(path: PathLike, *, vertices: int) -> None:
    """Refuse what `draw_graph` would, before the graph is built."""
    if Path(path).suffix.lower() not in SUFFIXES:
        raise InputError(f"a picture's name must end in {' or '.join(SUFFIXES)}")
    if vertices > MAX_DRAWN_VERTICES:
        raise InputError(f"a picture is limited to {MAX_DRAWN_VERTICES} vertices, not {vertices:,}")
    require_extra("matplotlib", "plot")
    require_writable(path)


def draw_graph(path: PathLike, graph: Graph, *, chosen: Set[int], title: str) -> None:
    """Draw the graph to PNG or SVG, the `chosen` vertices in orange. Needs the extra `plot`."""
    require_drawable(path, vertices=len(graph.labels))
    from matplotlib.collections import LineCollection
    from matplotlib.figure import Figure

    labels = [one_line(label[:MAX_LABEL]) for label in graph.labels]
    box = np.array([0.6 * max(map(len, labels), default=1) + 2, 2.8]) * POINTS / 72
    places = arrange(graph, box)
    width, height = places.max(axis=0, initial=0) + box

    figure = Figure(figsize=(width, height))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
    axes.set_axis_off()
    key = f"\nin orange, a code of size {len(chosen)}" if chosen else ""
    axes.set_title(textwrap.fill(one_line(title), TITLE_WIDTH) + key, parse_math=False, size=11)
    segments = [places[list(edge)] for edge in graph.edges]
    axes.add_collection(LineCollection(segments, color="0.55", linewidth=0.6))
    for i, (label, (x, y)) in enumerate(zip(labels, places, strict=True)):
        fill, weight = ("orange", "bold") if i in chosen else ("white", "normal")
        text = axes.text(x, y, label, ha="center", va="center", parse_math=False)
        text.set(size=POINTS, family="monospace", weight=weight)
        text.set_bbox({"boxstyle": "round", "facecolor": fill, "edgecolor": "0.35"})
    picture = io.BytesIO()
    figure.savefig(picture, format=Path(path).suffix[1:].lower(), dpi=120, bbox_inches="tight")
    write_atomically(path, picture.getvalue())


def arrange(graph: Graph, box: Places) -> Places:
    """The components side by side in rows, the largest first."""
    whole: nx.Graph[int] = nx.empty_graph(len(graph.labels))
    whole.add_edges_from(graph.edges)
    parts = sorted(map(sorted, nx.connected_components(whole)), key=len, reverse=True)
    layouts = [spread(whole, part, box) for part in parts]
    row_width = 1.25 * math.sqrt(sum(layout.max(axis=0).prod() for layout in layouts))
    places = np.zeros((len(whole), 2))
    left = top = 0.0
    for part, layout in zip(parts, layouts, strict=True):
        if left + layout[:, 0].max() > max(row_width, 5):
            left, top = 0, places[:, 1].max()
        places[part] = layout + np.array([left, top])
        left = places[part, 0].max()
    return places


def spread(whole: "nx.Graph[int]", part: list[int], box: Places) -> Places:
    """Lay out one component by springs, then push apart the labels that overlap."""
    springs = nx.spring_layout(whole.subgraph(part), iterations=200, seed=0)
    places = np.array([springs[vertex] for vertex in part]) * math.sqrt(len(part) * box.prod())
    for _ in range(200):
        offsets = (places[:, None] - places) / box
        distances = np.abs(offsets).max(axis=2, keepdims=True) + 1e-9
        places += 0.3 * box * (offsets / distances * np.maximum(0, 1.1 - distances)).sum(axis=1)
    shifted: Places = places - places.min(axis=0) + 1.3 * box
    return shifted

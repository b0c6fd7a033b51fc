"""The load path: a NetworkX graph whose edges hold the forces that they carry."""

from collections.abc import Iterable, Iterator
from typing import Any, Literal

import networkx as nx
import numpy as np

from ifc_cfs.common.frozen import frozen
from ifc_cfs.loadpath.forces import Horizontal, Vertical
from ifc_cfs.loads.cases import Cases
from ifc_cfs.structure.geometry import Floats
from ifc_cfs.structure.model import Level

Flow = Literal["gravity", "shear", "overturning"]
Forces = Vertical | Horizontal
VERTICAL_FLOWS: tuple[Flow, ...] = ("gravity", "overturning")
_SHEAR: tuple[Flow, ...] = ("shear",)


@frozen(eq=False)
class Node:
    """`member` is the part of the structure that the node stands for, or the one that it serves."""

    id: str
    kind: str
    level: Level
    member: Any


class LoadPath:
    """Edges are keyed by flow. An element's demand is what is applied to its node and what arrives there."""

    def __init__(self, cases: Cases) -> None:
        self.cases = cases
        self.graph: Any = nx.MultiDiGraph()
        # The graph's own views of its nodes are slow to ask.
        self._nodes: dict[str, Node] = {}
        self._applied: dict[str, dict[Flow, list[Forces]]] = {}
        self._nothing = Vertical.join([], len(cases))
        self._no_shear = Horizontal.join([], len(cases))
        self._sums: dict[str, dict[tuple[Flow, ...], Any]] = {}

    def __getitem__(self, mark: str) -> Node:
        return self._nodes[mark]

    def __contains__(self, mark: str) -> bool:
        return mark in self._nodes

    def nodes(self, *kinds: str) -> list[Node]:
        return [node for node in self._nodes.values() if not kinds or node.kind in kinds]

    def add(self, mark: str, kind: str, level: Level, member: Any) -> str:
        if mark not in self._nodes:
            self.graph.add_node(mark)
            self._nodes[mark], self._applied[mark], self._sums[mark] = Node(mark, kind, level, member), {}, {}
        return mark

    def remove(self, marks: Iterable[str]) -> None:
        """Nodes that send nothing on."""
        for mark in marks:
            self.graph.remove_node(mark)
            del self._nodes[mark], self._applied[mark], self._sums[mark]

    def apply(self, mark: str, flow: Flow, forces: Forces) -> None:
        self._applied[mark].setdefault(flow, []).append(forces)
        self._changed(mark, flow)

    def send(self, source: str, target: str, flow: Flow, forces: Forces) -> None:
        if not len(forces):
            return
        self._changed(target, flow)
        if edge := self.graph.get_edge_data(source, target, flow):
            edge["forces"].append(forces)
        else:
            self.graph.add_edge(source, target, flow, forces=[forces])

    def clear(self, *flows: Flow) -> None:
        self.graph.remove_edges_from([edge for edge in self.graph.edges(keys=True) if edge[2] in flows])
        for mark, applied in self._applied.items():
            self._changed(mark, *flows)
            for flow in flows:
                applied.pop(flow, None)

    def interpose(self, source: str, mark: str, kind: str) -> None:
        """Pass everything that leaves `source` through a new node."""
        leaving = list(self.graph.out_edges(source, keys=True, data="forces"))
        self.add(mark, kind, self[source].level, self[source].member)
        for _, target, flow, parts in leaving:
            self.graph.remove_edge(source, target, flow)
            for forces in parts:
                self.send(source, mark, flow, forces)
                self.send(mark, target, flow, forces)

    def arrivals(self, mark: str, *flows: Flow) -> list[tuple[str | None, Any]]:
        """Each load with the node that it comes from, or None for one applied here."""
        applied = self._applied[mark]
        found: list[tuple[str | None, Any]] = [
            (None, each) for flow in flows for each in applied.get(flow, ())
        ]
        for source in self.graph.predecessors(mark):
            edges = self.graph.get_edge_data(source, mark)
            for flow in flows:
                if flow in edges:
                    found += [(source, forces) for forces in edges[flow]["forces"]]
        return found

    def vertical(self, mark: str, *flows: Flow) -> Vertical:
        known, flows = self._sums[mark], flows or VERTICAL_FLOWS
        if flows == VERTICAL_FLOWS and self.vertical(mark, "overturning") is self._nothing:
            flows = ("gravity",)
        if flows not in known:
            parts = [forces for _, forces in self.arrivals(mark, *flows)]
            known[flows] = Vertical.join(parts, len(self.cases)) if parts else self._nothing
        found: Vertical = known[flows]
        return found

    def axial(self, mark: str) -> Floats:
        """The downward force by case."""
        return self.vertical(mark, "gravity").total + self.vertical(mark, "overturning").total

    def horizontal(self, mark: str) -> Horizontal:
        known = self._sums[mark]
        if _SHEAR not in known:
            parts = [forces for _, forces in self.arrivals(mark, "shear")]
            known[_SHEAR] = Horizontal.join(parts, len(self.cases)) if parts else self._no_shear
        found: Horizontal = known[_SHEAR]
        return found

    def _changed(self, mark: str, *flows: Flow) -> None:
        if known := self._sums[mark]:
            stale = set(flows)
            self._sums[mark] = {key: each for key, each in known.items() if stale.isdisjoint(key)}

    def links(self) -> Iterator[tuple[str, str, Flow, float]]:
        """Each edge, with the most that any one load case sends along it."""
        edges = list(self.graph.edges(keys=True, data="forces"))
        totals = (
            (flow, sum((part.total for part in parts[1:]), parts[0].total)) for _, _, flow, parts in edges
        )
        sizes = np.array([np.hypot(*total.T) if flow == "shear" else total for flow, total in totals])
        most = np.abs(sizes.reshape(-1, len(self.cases))[:, ~self.cases.capacity]).max(axis=1)
        for (source, target, flow, _), size in zip(edges, most.tolist(), strict=True):
            yield source, target, flow, size

    def stranded(self) -> list[Node]:
        """Elements with no way to the ground."""
        upward = self.graph.reverse(copy=False)
        grounds = [node.id for node in self.nodes("foundation")]
        reached = {mark for layer in nx.bfs_layers(upward, grounds) for mark in layer} if grounds else set()
        return [node for node in self.nodes() if node.id not in reached]

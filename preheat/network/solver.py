"""Sharing flow among the branches of a network so that pressure balances round every mesh."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from typing import Generic, TypeVar

Edge = TypeVar("Edge", bound=Hashable)
Ends = tuple[Hashable, Hashable]

_TOLERANCE = 1e-10  # of the largest flow
_MOST_STEPS = 200


class Meshes(Generic[Edge]):
    """A spanning forest of a network, and the mesh that each remaining edge closes."""

    def __init__(self, edges: Mapping[Edge, Ends]) -> None:
        self.edges = edges
        touching: dict[Hashable, list[Edge]] = defaultdict(list)
        for edge, (start, end) in edges.items():
            touching[start].append(edge)
            touching[end].append(edge)
        # For each node but a root: its parent, the edge to it, and +1 if that edge points at the parent.
        self._up: dict[Hashable, tuple[Hashable, Edge, int]] = {}
        self._depth: dict[Hashable, int] = {}
        for root in touching:
            self._grow(root, touching)
        in_forest = {edge for _, edge, _ in self._up.values()}
        self.meshes = [self._mesh(edge) for edge in edges if edge not in in_forest]
        self.meshed = list(dict.fromkeys(edge for mesh in self.meshes for edge in mesh))

    def connects(self, first: Hashable, second: Hashable) -> bool:
        return self._root(first) == self._root(second)

    def solve(
        self, inflows: Mapping[Hashable, float], loss: Callable[[Edge, float], float]
    ) -> dict[Edge, float]:
        """The flow in every edge, positive from its start to its end.

        `inflows` enter at nodes and must sum to zero over each connected part. `loss` gives an edge's
        pressure drop at a signed flow; it must rise with flow, and is asked only of edges in a mesh.
        """
        flows = dict.fromkeys(self.edges, 0.0)
        surplus = defaultdict(float, inflows)
        for node, (parent, edge, sign) in reversed(self._up.items()):
            flows[edge] = sign * surplus[node]
            surplus[parent] += surplus[node]
        scale = max(map(abs, inflows.values()), default=0.0)
        if self.meshes and scale:
            flows.update(zip(self.meshed, self._balance(flows, loss, scale), strict=True))
        return {edge: flow if abs(flow) > 1e-9 * scale else 0.0 for edge, flow in flows.items()}

    def _balance(
        self, start: dict[Edge, float], loss: Callable[[Edge, float], float], scale: float
    ) -> list[float]:
        """Newton's method on the flow round each mesh, halving any step that makes things worse."""
        import numpy as np

        column = {edge: index for index, edge in enumerate(self.meshed)}
        incidence = np.zeros((len(self.meshes), len(column)))
        for row, mesh in enumerate(self.meshes):
            incidence[row, [column[edge] for edge in mesh]] = list(mesh.values())

        def losses(flows: np.ndarray) -> np.ndarray:
            return np.array(
                [loss(edge, flow) for edge, flow in zip(self.meshed, flows.tolist(), strict=True)]
            )

        flows = np.array([start[edge] for edge in self.meshed])
        drops = losses(flows)
        nudge = 1e-7 * scale
        for _ in range(_MOST_STEPS):
            slopes = (losses(flows + nudge) - drops) / nudge
            slopes = np.maximum(slopes, 1e-12 * slopes.max() + 1e-30)
            imbalance = incidence @ drops
            step = np.linalg.solve((incidence * slopes) @ incidence.T, -imbalance) @ incidence
            if np.abs(step).max() <= _TOLERANCE * scale:
                return [float(flow) for flow in flows + step]
            # Along the step the losses' work is convex, so it has overshot once that work is rising fast.
            falling = step @ drops
            while (drops := losses(flows + step)) @ step > -0.5 * falling and np.abs(step).max() > nudge:
                step, falling = step / 2, falling / 2
            flows = flows + step
        raise ArithmeticError("the flows did not settle")

    def _grow(self, root: Hashable, touching: Mapping[Hashable, list[Edge]]) -> None:
        if root in self._depth:
            return
        self._depth[root] = 0
        waiting = [root]
        for here in waiting:
            for edge in touching[here]:
                start, end = self.edges[edge]
                there, sign = (end, -1) if start == here else (start, 1)
                if there not in self._depth:
                    self._depth[there] = self._depth[here] + 1
                    self._up[there] = (here, edge, sign)
                    waiting.append(there)

    def _mesh(self, closing: Edge) -> dict[Edge, int]:
        """Each edge of the mesh, with +1 if it points the same way round as `closing`."""
        mesh = {closing: 1}
        behind, ahead = self.edges[closing]
        while behind != ahead:
            if self._depth[ahead] >= self._depth[behind]:
                ahead, edge, sign = self._up[ahead]
            else:
                behind, edge, sign = self._up[behind]
                sign = -sign
            mesh[edge] = sign
        return mesh

    def _root(self, node: Hashable) -> Hashable:
        while node in self._up:
            node = self._up[node][0]
        return node


def solve_flows(
    edges: Mapping[Edge, Ends], fixed: Mapping[Edge, float], loss: Callable[[Edge, float], float]
) -> dict[Edge, float]:
    """The flow in every edge of a closed network, given the flow in the `fixed` ones."""
    inflows: dict[Hashable, float] = defaultdict(float)
    for edge, flow in fixed.items():
        start, end = edges[edge]
        inflows[start] -= flow
        inflows[end] += flow
    free = Meshes({edge: ends for edge, ends in edges.items() if edge not in fixed})
    return {**free.solve(inflows, loss), **fixed}

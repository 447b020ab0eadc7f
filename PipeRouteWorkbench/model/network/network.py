"""Components, and the joints between their ports. Nothing outside this package joins things by coordinates."""

from __future__ import annotations

import math
from typing import Collection, NamedTuple, Sequence

from ..caching import cached_property
from ..components.component import Component, Port
from ..components.in_line import InLine
from ..components.tap import Tapped
from ..components.tee import Tee
from ..vectors import Vec, along, sub
from .points import PointIndex


class Joint(NamedTuple):
    """A place where ports meet. Each port is the index of a component and the number of its port.

    A joint with one port is an open end.
    """

    at: Vec
    ports: list[tuple[int, int]]

    @property
    def components(self) -> list[int]:
        return list(dict.fromkeys(component for component, _ in self.ports))


class Link(NamedTuple):
    """A way through a component: from its start to its end, or along one arm of a tee.

    `nodes` are the numbers of its two joints. The centre of a tee has a number beyond those of the joints.
    """

    start: Vec
    end: Vec
    length: float
    od: float
    part: Component
    nodes: tuple[int, int]

    def at(self, distance: float) -> Vec:
        return along(self.start, sub(self.end, self.start), distance / self.length)

    def turned(self) -> Link:
        return self._replace(start=self.end, end=self.start, nodes=(self.nodes[1], self.nodes[0]))


class Network:
    """It may have loops. Components and joints are known by their indices."""

    def __init__(self, components: Sequence[Component]) -> None:
        self.components, self._points = components, PointIndex()
        self.joints_of = [tuple(map(self._points.number, component.ends)) for component in components]
        self.joints = [Joint(at, []) for at in self._points.points]
        for index, joints in enumerate(self.joints_of):
            for port, joint in enumerate(joints):
                self.joints[joint].ports.append((index, port))

    def joint_at(self, point: Vec) -> int | None:
        return self._points.find(point)

    def hub_node(self, component: int) -> int:
        """A number for the hub of a component, which no joint has."""
        return len(self.joints) + component

    def ports_at(self, joint: int) -> list[Port]:
        return [self.components[component].ports[port] for component, port in self.joints[joint].ports]

    def is_bolted(self, joint: int) -> bool:
        return any(port.is_bolted for port in self.ports_at(joint))

    def is_shut(self, joint: int) -> bool:
        """Whether it is the back of a blind or a cap."""
        return len(self.joints[joint].ports) == 1 and self.ports_at(joint)[0].is_shut

    def neighbours(self, component: int) -> set[int]:
        """The components that share a joint with it, and itself."""
        return {other for joint in self.joints_of[component] for other, _ in self.joints[joint].ports}

    @cached_property
    def on_taps(self) -> frozenset[int]:
        """The components of vents, drains, gauges and outlets, beyond their tees and olets."""
        found = [index for index, part in enumerate(self.components) if isinstance(part, Tapped)]
        beyond = (index for joint in self._outlet_joints for index in self.joints[joint].components)
        found += [index for index in beyond if not self.components[index].hub]
        for index in found:
            found += [
                other for other in self.neighbours(index) if other not in found and not self.components[other].hub
            ]
        return frozenset(found)

    @cached_property
    def tap_joints(self) -> frozenset[int]:
        return frozenset(joint for index in self.on_taps for joint in self.joints_of[index]).union(self._outlet_joints)

    @cached_property
    def _outlet_joints(self) -> list[int]:
        tees = zip(self.components, self.joints_of)
        return [joints[2] for part, joints in tees if isinstance(part, Tee) and part.is_outlet]

    @property
    def items(self) -> list[InLine]:
        """The bodies of what a designer asks for one by one. The valve under a gauge is only a part of that gauge."""
        bodies = ((index, part) for index, part in enumerate(self.components) if isinstance(part, InLine))
        return [
            body
            for index, body in bodies
            if (body.traits.is_tap or index not in self.on_taps) and not body.make.is_automatic
        ]

    @cached_property
    def links(self) -> list[Link]:
        """Without taps and outlets, which neither hold the pipe nor drain it."""
        links = []
        for index, (part, joints) in enumerate(zip(self.components, self.joints_of)):
            hub = part.hub
            if hub is None or len(joints) == 2:
                links.append(Link(part.start, part.end, part.length, part.od, part, (joints[0], joints[1])))
            else:
                node = self.hub_node(index)
                arms = zip(part.ends, joints)
                links += [Link(hub, end, math.dist(hub, end), part.od, part, (node, joint)) for end, joint in arms]
        return [link for link in links if link.nodes[1] not in self.tap_joints] if self.tap_joints else links

    def loop_joints(self, among: Collection[int], parted: Collection[int | None] = ()) -> list[int]:
        """One joint of each loop that these components form, when they are `parted` at some joints already."""
        roots = {component: component for component in among}

        def root_of(component: int) -> int:
            while roots[component] != component:
                roots[component] = roots[roots[component]]
                component = roots[component]
            return component

        found = []
        for number, joint in enumerate(self.joints):
            first, *others = [component for component in joint.components if component in roots] or [-1]
            for other in others if number not in parted else ():
                found += [number] if root_of(first) == root_of(other) else []
                roots[root_of(other)] = root_of(first)
        return found

    @cached_property
    def has_loops(self) -> bool:
        """Only a component with three ports can lead into a loop."""
        return any(len(joints) > 2 for joints in self.joints_of) and bool(self.loop_joints(range(len(self.joints_of))))

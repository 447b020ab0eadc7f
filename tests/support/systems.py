"""Piping systems as job data: mains, lines on them, bypasses and rings."""

import math
import random

EAST, NORTH, UP, WEST, SOUTH, DOWN = (1, 0, 0), (0, 1, 0), (0, 0, 1), (-1, 0, 0), (0, -1, 0), (0, 0, -1)
RULES = {"spec": "asme-150", "clearance": 25, "bend_cost": 300}
STEEL = ["DN15", "DN25", "DN40", "DN50", "DN80", "DN100", "DN150"]
SIZES = {
    **dict.fromkeys(["asme-150", "asme-300", "en-pn16", "jis-10k", "stainless-316l", None], STEEL),
    "metric-tube": ["10 mm", "12 mm", "25 mm"],
    "copper": ["15 mm", "22 mm", "28 mm", "54 mm"],
    "pvc": ["d25", "d32", "d63", "d110"],
}
SHARED = {"headroom": (0.25, [2100]), "bundle": (0.3, [True]), "supports": (0.5, [True]), "clearance": (0.3, [25, 50])}
OWN = {
    "bend_angles": (0.2, [[90], [45, 90]]),
    "insulation": (0.15, [30]),
    "spool_length": (0.4, [1500, 3000]),
    "site_joints": (0.3, ["flange"]),
    "pulled_bends": (0.1, [True]),
    "drains": (0.1, [True]),
}


def nozzle(name, at, direction=None, size="DN100", **more):
    return {"name": name, "at": list(at), "size": size, **({"direction": list(direction)} if direction else {}), **more}


def main(length=6000, **more):
    return {"name": "Main", "nozzles": [nozzle("A", (0, 0, 0), EAST), nozzle("B", (length, 0, 0), WEST)], **more}


def line_on(name, at, direction, size="DN50", on="Main", **tee):
    return {
        "name": name,
        "nozzles": [{"name": f"{name} tee", "on": on, **tee}, nozzle(f"{name} end", at, direction, size)],
    }


def bypass(before, after, size="DN50", on="Main", name="Bypass", kind="globe"):
    ends = [{"name": f"{name} in", "on": on, "before": before}, {"name": f"{name} out", "on": on, "after": after}]
    return {"name": name, "size": size, "nozzles": ends, "items": [{"kind": kind}]}


def ring(**more):
    ends = [nozzle("Pump", (0, 0, 0), UP), nozzle("H1", (5000, 0, 0), UP, "DN50")]
    ends += [nozzle("H2", (5000, 4000, 200), UP, "DN50"), nozzle("H3", (1000, 4000, 0), SOUTH, "DN50")]
    return {"name": "Ring", "ring": True, "nozzles": ends, **more}


def job(*pipelines, boxes=(), **rules):
    obstacles = [{"name": f"Block {number}", "box": box} for number, box in enumerate(boxes, 1)]
    chosen = {name: value for name, value in {**RULES, **rules}.items() if value is not None}
    return {"rules": chosen, "obstacles": obstacles, "pipelines": list(pipelines)}


def header(count=20, as_one_pipeline=False):
    """A main with consumers on both sides of it, at several heights."""
    places = [(600 + 450 * n, (1500 + 250 * (n % 3)) * (-1) ** n, -900 + 300 * (n % 2)) for n in range(count)]
    lines = [line_on(f"L{n}", at, UP, ("DN50", "DN40", "DN25")[n % 3]) for n, at in enumerate(places)]
    whole = main(1200 + 450 * count)
    if as_one_pipeline:
        return job({**whole, "nozzles": [*whole["nozzles"], *(line["nozzles"][1] for line in lines)]})
    return job(whole, *lines)


def random_system(seed):
    """A room of equipment, with mains or rings, lines on those and on each other, and bypasses."""
    dice = random.Random(f"system {seed}")
    columns, rows, height = dice.randint(2, 4), dice.randint(2, 3), dice.choice([3800, 4500, 6000])
    turn = dice.uniform(0.1, 1.4) * (dice.random() < 0.15)
    obstacles, faces = _equipment(dice, columns, rows)
    maker = _SystemMaker(dice, faces)
    for number in range(dice.randint(1, 2)):
        maker.add_system(f"S{number}")
    dice.shuffle(maker.lines)
    far = [3200 * columns + 400, 3200 * rows + 400, height]
    for holder in (holder for line in maker.lines for holder in line["nozzles"]):
        for key in holder.keys() & {"at", "direction", "near"}:
            x, y, z = holder[key]
            holder[key] = [x * math.cos(turn) - y * math.sin(turn), x * math.sin(turn) + y * math.cos(turn), z]
    space = (
        {"min": [-far[1], 0, 0], "max": [sum(far[:2]), sum(far[:2]), height]} if turn else {"min": [0] * 3, "max": far}
    )
    rules = {"bend_cost": 300, "clearance": 10, **_some(dice, SHARED)}
    return {"space": space, "rules": rules, "obstacles": [] if turn else obstacles, "pipelines": maker.lines}


def _some(dice, rules):
    return {name: dice.choice(values) for name, (share, values) in rules.items() if dice.random() < share}


def _equipment(dice, columns, rows):
    obstacles, faces = [], []
    for number in range(columns * rows):
        x, y = (3200 * count + 1800 + dice.uniform(-200, 200) for count in divmod(number, rows))
        a, b, top = dice.uniform(250, 600), dice.uniform(250, 600), dice.uniform(700, 2000)
        obstacles.append({"name": f"E{number}", "box": [[x - a, y - b, 0], [x + a, y + b, top]]})
        sides = (((x + a, y), EAST), ((x - a, y), WEST), ((x, y + b), NORTH), ((x, y - b), SOUTH))
        faces += [((x, y, top), UP), *(((*place, dice.uniform(450, top - 150)), way) for place, way in sides)]
    dice.shuffle(faces)
    return obstacles, faces


class _SystemMaker:
    def __init__(self, dice, faces):
        self.dice, self.faces, self.lines = dice, faces, []

    def add_system(self, name):
        dice = self.dice
        spec, is_ring = dice.choice(list(SIZES)), dice.random() < 0.3
        grade = dice.randrange(1, len(SIZES[spec]))
        first = self._line(name, spec, grade, dice.choice([1, 2, 3, 4] if is_ring else [2, 2, 2, 3]))
        first.update({"ring": True} if is_ring else {}, system=name)
        mains = [(first, grade)]
        if spec and not is_ring and dice.random() < 0.5:
            self._add_station(first, spec, grade)
        elif spec and is_ring:
            first["items"] += [{"kind": "ball"}] * dice.randint(0, 2)
        for number in range(dice.randint(0 if is_ring else 1, 3)):
            host, most = dice.choice(mains)
            smaller = dice.randint(max(most - 2, 0), most)
            other = dice.choice(["asme-150", "asme-300"]) if spec in ("asme-150", "asme-300") else spec
            line = self._line(f"{name}-{number}", other, smaller, dice.choice([1, 1, 1, 2]))
            tee = {"name": f"{line['name']} tee", "on": host["name"], "size": SIZES[spec][smaller]}
            tags = [item["tag"] for item in host["items"] if "tag" in item]
            if tags and dice.random() < 0.4:
                tee.update({"before": tags[0]} if dice.random() < 0.5 else {"after": tags[-1]})
            elif dice.random() < 0.15:
                tee["near"] = next(end["at"] for end in host["nozzles"] if "at" in end)
            line["nozzles"].insert(dice.choice([0, 0, 1]), tee)
            mains.append((line, smaller))

    def _line(self, name, spec, grade, count):
        dice, ends = self.dice, []
        for number in range(count):
            flanged = {"end": "flange"} if spec and SIZES[spec] is STEEL and dice.random() < 0.7 else {}
            ends.append(nozzle(f"{name}.{number}", *self.faces.pop(), SIZES[spec][grade], **flanged))
        items = [{"kind": "ball", "near": end["name"]} for end in ends if spec and dice.random() < 0.25]
        rules = {**_some(dice, OWN), **({"spec": spec} if spec else {})}
        self.lines.append({"name": name, "rules": rules, "nozzles": ends, "items": items})
        return self.lines[-1]

    def _add_station(self, line, spec, grade):
        dice, name = self.dice, line["name"]
        kinds = dice.choice([["meter"], ["ball", "meter", "ball"]])
        figures = [{"length": 200} if kind == "meter" else {} for kind in kinds]
        items = [{"kind": kind, "tag": f"{name} V{n}", **more} for n, (kind, more) in enumerate(zip(kinds, figures))]
        line["items"] += items
        size = SIZES[spec][grade - dice.randint(0, 1)]
        round_it = bypass(items[0]["tag"], items[-1]["tag"], size, name, f"{name} bypass", "ball")
        self.lines.append({**round_it, "rules": {"spec": spec}})

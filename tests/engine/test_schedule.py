from support.jobs import case, line_job, nozzle, routed

from PipeRouteWorkbench.engine.context import context


def attempts(job, **settings):
    trace = []
    routing = routed(job, threads=1, trace=trace.append, **settings)
    return routing, [line.partition(": ")[2].partition(";")[0] for line in trace]


def test_nozzles_that_face_each_other_need_no_lattice():
    assert attempts(line_job(nozzle("A", (0, 0, 0), (1, 0, 0)), nozzle("B", (900, 0, 0), (-1, 0, 0))))[1] == ["direct"]


def test_the_paper_engine_needs_no_seeds_where_its_own_search_has_a_way():
    assert attempts(case("paper-branch"), engine="paper")[1] == ["as published"]


def test_a_trace_changes_no_route():
    assert attempts(case("crossing-pair"))[0].pipelines == routed(case("crossing-pair")).pipelines


def test_a_search_that_has_spent_its_budget_does_not_widen(monkeypatch):
    wall = [[1000, -9000, -9000], [1100, 9000, 9000]]
    job = line_job(nozzle("A", (0, 0, 0), (1, 0, 0)), nozzle("B", (2000, 0, 0), (-1, 0, 0)), boxes=[wall])
    job["space"] = {"min": [-500, -9000, -9000], "max": [2500, 9500, 9000]}
    assert routed(job).complete
    monkeypatch.setattr(context, "WORK_PER_PIPELINE", 1)
    monkeypatch.setattr(context, "WORK_PER_NOZZLE", 1)
    routing, tried = attempts(job)
    assert not routing.complete and set(tried) == {"direct", "usual search"}


def test_room_is_held_only_at_the_nozzle_whose_valve_lacked_it():
    ends = [("A", [0, 0, 0], [1, 0, 0]), ("B", [250, 250, 3000], [0, 0, -1])]
    nozzles = [{"name": name, "at": at, "direction": way, "size": "DN80"} for name, at, way in ends]
    line = {"name": "L", "nozzles": nozzles, "valves": [{"kind": "check", "near": name} for name in "AB"]}
    slot = [{"name": f"Wall{y}", "box": [[100, y, 250], [400, y + 50, 2000]]} for y in (120, 330)]
    job = {"rules": {"spec": "asme-150", "bend_cost": 300}, "obstacles": slot, "pipelines": [line]}
    routing, tried = attempts(job)
    assert routing.complete and tried.count("room for demands") == 1


def test_a_branched_pipeline_widens_its_search_in_an_attempt_of_its_own():
    ends = nozzle("A", (0, 0, 0), (1, 0, 0)), nozzle("B", (2000, 0, 0), (-1, 0, 0)), nozzle("C", (0, 600, 0), (1, 0, 0))
    job = line_job(*ends, boxes=[[[1000, -2000, -2000], [1100, 1700, 2000]]])
    routing, tried = attempts(job)
    assert routing.complete and tried[:2] == ["usual search", "wider search"]

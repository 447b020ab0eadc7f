import json
import random

import pytest
from support.jobs import case, case_path

from PipeRouteWorkbench.exchange.job_file import parse_job, read_job
from PipeRouteWorkbench.model import limits
from PipeRouteWorkbench.model.errors import InputError

TEXT = json.dumps({**case("near-miss"), "up": [0, 0, 1]}).replace("Line", "Топливо")
FIRST = "pipelines[0].nozzles[0]"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_encodings_read_the_same(tmp_path, encoding):
    (tmp_path / "job.json").write_text(TEXT, encoding=encoding)
    assert read_job(tmp_path / "job.json") == parse_job(json.loads(TEXT))


def test_what_is_left_out_gets_its_default():
    nozzles = [{"at": [0, 0, 0], "size": "DN50", "schedule": 80}, {"at": [9, 0, 0], "od": 33.4}]
    job = parse_job({"pipelines": [{"name": "L", "nozzles": nozzles}]})
    assert [(n.od, n.wall) for n in job.pipelines[0].nozzles] == [(60.3, 5.54), (33.4, 3.38)]
    assert (job.space, job.cell_size, job.up, job.rules.radius_for(60.3)) == (None, 33.4, (0, 0, 1), 76)


@pytest.mark.parametrize(
    "old, new, message",
    [
        ('"clearance"', '"clearence"', 'rules.clearence: unknown key; did you mean "clearance"?'),
        ('"clearance": 10', '"clearance": -1', "rules: clearance must be between 0"),
        ('"clearance": 10', '"clearance": 1, "clearance": 2', '"clearance" stands twice'),
        ("1000.4", "NaN", f"{FIRST}.at[1]: must be a finite number"),
        ("1000.4", "1e999", f"{FIRST}.at[1]: must be a finite number"),
        ("1000.4", "9" * 5000, f"{FIRST}.at[1]: must be a finite number"),
        ("1000.4", "true", f"{FIRST}.at[1]: must be a finite number"),
        ("1000.4", '"1000,4"', f"{FIRST}.at[1]: must be a number"),
        ('"direction": [1, 0, 0]', '"direction": [0, 0, 0]', f"{FIRST}: direction must not be zero"),
        ('"wall": 3.91', '"wall": 31', f"{FIRST}: wall must be above 0 and thinner than the radius"),
        ('"od": 60.3', '"size": "50"', f'{FIRST}.size: size "50" is ambiguous'),
        ('"name": "B"', '"name": "A"', "pipelines[0].nozzles[1].name: duplicate name"),
        ('"name": "Right"', '"name": "Left"', "obstacles[1].name: duplicate name"),
        ('"format": 1', '"format": 2', "format: 2 is unknown"),
        ('"up": [0, 0, 1]', '"up": [0, 0]', "up: must be three numbers"),
        ('"max": [3000', '"max": [-5', "space: min must be below max"),
        ('"box": [[0, 600, 600], [300, 1400, 1400]]', '"file": "gone.step"', "obstacles[0].file: "),
        ('"box": [[0, 600, 600], [300, 1400, 1400]]', '"file": "job.json"', "is of an unknown format"),
        ('"up"', '"zones": [{"box": [[0,0,0],[1,1,1]], "pipelines": ["X"]}], "up"', "there is no pipeline"),
        ('"clearance": 10', '"bend_angles": 45', "rules.bend_angles: must be a list"),
        ('"clearance": 10', '"bend_angles": []', "rules.bend_angles: is empty"),
        ('"clearance": 10', '"bend_angles": [90, 180]', "each of bend_angles, in degrees, must be between 5 and 90"),
        ('"clearance": 10', '"slope": 2', "slope, a ratio such as 0.01 for 1:100, must be between 0 and 0.2"),
        ('"clearance": 10', '"slope": "1:100"', "rules.slope: must be a number"),
        ('"clearance": 10', '"branching": "all"', "branching must be graded or any, not 'all'"),
        ('"up"', '"axes": [[1, 0, 0]], "up"', "axes must be two directions"),
        ('"up"', '"axes": [[1, 0, 0], [1, 1, 0]], "up"', "axes must be square to each other, and are 45.0° apart"),
        ("{", "[" * 100_000, "nested more than 32 deep"),
        ("}", "", "is not valid JSON"),
    ],
    ids=lambda value: value[:24],
)
def test_errors_name_the_file_the_field_and_the_cause(tmp_path, old, new, message):
    (tmp_path / "job.json").write_text(TEXT.replace(old, new, 1), encoding="utf-8")
    with pytest.raises(InputError) as raised:
        read_job(tmp_path / "job.json")
    assert str(raised.value).startswith(f"{tmp_path / 'job.json'}: ") and message in str(raised.value)


@pytest.mark.parametrize("count, message", [(1, "needs at least two"), (201, "the limit is 200")])
def test_too_few_or_too_many_nozzles(count, message):
    with pytest.raises(InputError, match=message):
        parse_job({"pipelines": [{"name": "L", "nozzles": [{"at": [n, 0, 0], "od": 9} for n in range(count)]}]})


def test_an_oversized_file_is_refused_unread(tmp_path):
    with open(tmp_path / "job.json", "wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    with pytest.raises(InputError, match="larger than 32 MB"):
        read_job(tmp_path / "job.json")


ODD = [None, True, 0, -1, 1e-300, 1e300, float("nan"), "", "x", "\0", "\ud800", [], {}, [[]], [1, 2, 3], {"name": 1}]


def mutated(value, dice):
    if dice.random() < 0.012:
        return dice.choice(ODD)
    if isinstance(value, dict):
        return {key: mutated(item, dice) for key, item in value.items() if dice.random() > 0.005}
    return [mutated(item, dice) for item in value] if isinstance(value, list) else value


def test_fuzzed_jobs_are_read_or_refused(tmp_path):
    dice, job, accepted = random.Random(1), case("oblique"), 0
    job["keep_outs"] = [
        {"name": "K", "file": "a.stl", "placement": {"axis": [0, 0, 1], "angle": 9}, "pipelines": ["Line"]}
    ]
    job["pipelines"][0].update(
        waypoints=[[1, 2, 3]], runs=[{"od": 60.3, "points": [[0, 0, 0], [1, 0, 0]]}], locked=True
    )
    (tmp_path / "a.stl").touch()
    for turn in range(3000):
        data = bytearray(case_path("oblique").read_bytes())
        data[dice.randrange(len(data))] = dice.randrange(256)
        (tmp_path / "job.json").write_bytes(json.dumps(mutated(job, dice)).encode() if turn % 3 else data)
        try:
            accepted += bool(read_job(tmp_path / "job.json").pipelines)
        except InputError as error:
            assert str(error).startswith(str(tmp_path))
    assert 100 < accepted < 2900

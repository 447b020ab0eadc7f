import pytest

from PipeRouteWorkbench.exchange.spec_file import shipped_spec
from PipeRouteWorkbench.model.catalogue import sizes
from PipeRouteWorkbench.model.catalogue.size_text import parse_section
from PipeRouteWorkbench.model.errors import InputError

TYPED = {
    (60.3, 3.91): ["DN50", "dn 50", "50A", '2"', "2''", "2”", "2 in", "NPS 2", '2.0"', "2″", "ＤＮ５０", "ø60.3"],
    (48.3, 3.68): ['1-1/2"', "1.1/2", "1 1/2", '1,5"', "1½", "1 ½ inch"],
    (73, 5.16): ["2½", '2-1/2"'],
    (26.7, 2.87): ["3/4", "¾"],
    (48, 4): ["φ48×4", "Φ48x4", "48 X 4", "Ø48*4 mm"],
    (48.3, 3.2): ["48,3x3,2"],
    (60.3, 5.54): ["DN50 Sch 80", '2" XS', '2" Sch 80S'],
    (60.3, 1.65): ["DN50 Sch 5S"],
    (60.3, 8.74): ["DN50 Sch 160"],
    (60.3, 11.07): ['2" XXS'],
    (610, 9.53): ["DN600 STD"],
    (10.3, 1.73): ["DN6", '1/8"'],
    (13.7, 2.24): ["DN8", '1/4"'],
    (17.1, 3.2): ["DN10 XS"],
    (6.35, 0.889): ['1/4" x 0.035"', "1/4 x .035", '0.25" OD x 0.035 in', "¼″×0,035″"],
    (12.7, 1): ['1/2" x 1 mm'],
}


@pytest.mark.parametrize("text, section", [(text, section) for section, texts in TYPED.items() for text in texts])
def test_sizes_as_people_type_them(text, section):
    assert parse_section(text) == section


@pytest.mark.parametrize(
    "schedule, wall", [("10", 2.77), ("Sch 80", 5.54), ("sch.40", 3.91), ("STD", 3.91), ("80.0", 5.54)]
)
def test_schedules(schedule, wall):
    assert parse_section("DN50", schedule) == (60.3, wall)


@pytest.mark.parametrize(
    "size, schedule, cause",
    [
        ("50", None, "ambiguous"),
        ("2", None, "ambiguous"),
        ("DN55", None, "not in the catalogue"),
        ("11/2", None, "not in the catalogue"),
        ("large", None, "not a pipe size"),
        ("48x30", None, "thinner than the radius"),
        ("DN550", "40", "no schedule 40"),
        ("DN600", "XXS", "no schedule XXS"),
        ("DN50", "45", "there is no schedule 45"),
    ],
)
def test_doubtful_sizes_are_refused(size, schedule, cause):
    with pytest.raises(InputError, match=cause):
        parse_section(size, schedule)


def test_every_size_has_std_and_xs_and_thicker_schedules_are_thicker():
    for size in sizes.all_sizes():
        ordered = [size.walls[name] for name in ("5S", "10S", "40", "80", "160") if name in size.walls]
        assert size.walls["STD"] < size.walls["XS"] and ordered == sorted(ordered) and ordered[-1] < size.od / 2


@pytest.mark.parametrize(
    "spec, size, section",
    [
        ("en-pn16", "DN25", (33.7, 2.6)),
        ("jis-10k", "150A", (165.2, 5.0)),
        ("inch-tube", '1/4"', (6.35, 0.889)),
        ("metric-tube", "6", (6, 1)),
        ("copper", "22 mm", (22, 1)),
    ],
)
def test_a_spec_says_what_a_size_is(spec, size, section):
    assert parse_section(size, None, shipped_spec(spec)) == pytest.approx(section, abs=0.11)


def test_fittings_come_from_the_catalogue_or_in_proportion():
    assert (sizes.elbow_radius(60.3), sizes.tee_arm(60.3), sizes.reducer_length(114.3)) == (76, 64, 102)
    assert (sizes.elbow_radius(40), sizes.tee_arm(1220)) == (60, 864)


def test_a_schedule_names_only_the_pipe_that_it_belongs_to():
    assert sizes.describe(*parse_section("ø457.2", "40")) == "DN450 Sch 40"
    assert sizes.describe(33.7, 3.38) == "DN25 33.7x3.38" and sizes.describe(33.4, 3.38) == "DN25 Sch 40"
    assert [sizes.standard(od).od for od in (26.67, 26.9, 457.0, 457.2, 139.8)] == [26.7, 26.9, 457, 457.2, 139.7]

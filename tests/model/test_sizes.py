import pytest

from PipeRouteWorkbench.model import sizes
from PipeRouteWorkbench.model.errors import InputError
from PipeRouteWorkbench.model.size_text import parse_section

TYPED = {
    (60.3, 3.91): ["DN50", "dn 50", "50A", '2"', "2''", "2”", "2 in", "NPS 2", '2.0"', "2″", "ＤＮ５０", "ø60.3"],
    (48.3, 3.68): ['1-1/2"', "1.1/2", "1 1/2", '1,5"', "1½", "1 ½ inch"],
    (73, 5.16): ["2½", '2-1/2"'],
    (26.7, 2.87): ["3/4", "¾"],
    (48, 4): ["φ48×4", "Φ48x4", "48 X 4", "Ø48*4 mm"],
    (48.3, 3.2): ["48,3x3,2"],
    (60.3, 5.54): ["DN50 Sch 80", '2" XS'],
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
        ("DN600", "STD", "no schedule STD"),
    ],
)
def test_doubtful_sizes_are_refused(size, schedule, cause):
    with pytest.raises(InputError, match=cause):
        parse_section(size, schedule)


def test_fittings_come_from_the_catalogue_or_in_proportion():
    assert (sizes.elbow_radius(60.3), sizes.tee_arm(60.3), sizes.reducer_length(114.3)) == (76, 64, 102)
    assert (sizes.elbow_radius(40), sizes.tee_arm(1220)) == (60, 864)


def test_a_schedule_names_only_the_pipe_that_it_belongs_to():
    assert sizes.describe(*parse_section("ø457.2", "40")) == "DN450 Sch 40"
    assert sizes.describe(33.7, 3.38) == "DN25 33.7x3.38" and sizes.describe(33.4, 3.38) == "DN25 Sch 40"
    assert [sizes.standard(od).od for od in (26.67, 26.9, 457.0, 457.2, 139.8)] == [26.7, 26.9, 457, 457.2, 139.7]

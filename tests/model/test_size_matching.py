import pytest

from PipeRouteWorkbench.exchange.spec_file import steel_specs
from PipeRouteWorkbench.model.catalogue import sizes
from PipeRouteWorkbench.model.catalogue.connection import Bolts, Flange
from PipeRouteWorkbench.model.catalogue.size_matching import by_flange, by_socket


@pytest.mark.parametrize("bolted", [True, False])
@pytest.mark.parametrize("style", ["weld neck", "slip-on", "cast"])
def test_every_listed_flange_gives_its_own_size_however_it_is_bored(style, bolted):
    by_dn, misread = {size.dn: size for size in sizes.catalogue()}, []
    rows = [(spec.name, by_dn[own.dn], own.flange) for spec in steel_specs() for own in spec.sizes if own.flange]
    for name, size, table in rows:
        bore = {"weld neck": size.od - 2 * sizes.usual_wall(size.od), "slip-on": size.od + 1.2, "cast": size.dn}[style]
        bolts = Bolts(table.bolts, table.bolt_circle, table.hole, (1, 0, 0)) if bolted else None
        section = by_flange(Flange(table.outside, 20, bore, bolts=bolts), [])
        misread += [] if section[0] == size.od else [(name, size.dn, section)]
    assert len(rows) > 50 and misread == []


@pytest.mark.parametrize(
    "diameter, beyond, section",
    [(6.1, 4, (6, 1)), (6.35, 0, (6.35, 1)), (22.1, 20, (22, 1)), (22.1, 15.8, (21.3, 2.77)), (11.8, 0, None)],
)
def test_a_socket_takes_a_real_size_or_none(diameter, beyond, section):
    assert by_socket(diameter, beyond) == section


@pytest.mark.parametrize("share", [0.94, 0.97, 1.0])
@pytest.mark.parametrize("style", ["raised face", "within the bolts", "lugs"])
def test_a_wafer_valve_takes_the_pipe_whose_flanges_clamp_it(style, share):
    by_dn, misread = {size.dn: size for size in sizes.catalogue()}, []
    rows = [
        (by_dn[own.dn], own.flange)
        for spec in steel_specs()
        for own in spec.sizes
        if own.flange and 50 <= own.dn <= 500
    ]
    for size, table in rows:
        outside = table.bolt_circle - table.hole if style == "within the bolts" else table.raised_face
        bolts = Bolts(table.bolts, table.bolt_circle, table.hole, (1, 0, 0)) if style == "lugs" else None
        section = by_flange(Flange(outside, 50, share * size.dn, bolts=bolts), [])
        misread += [] if section and section[0] == size.od else [(size.dn, outside, section)]
    assert len(rows) > 30 and misread == []


@pytest.mark.parametrize("socket, bore, od", [(61.9, 52.5, 60.3), (74.6, 62.7, 73), (90.7, 77.9, 88.9)])
def test_a_weld_socket_has_more_play_where_its_bore_names_the_pipe(socket, bore, od):
    assert by_socket(socket, bore)[0] == od and by_socket(socket) is None

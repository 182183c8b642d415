import pytest

from tests.thermal.plants import weather


@pytest.mark.parametrize("name", ["greensboro", "miami", "sand-point"])
def test_annual_solar_fraction_is_near_sams(name):
    pytest.importorskip("PySAM")
    from benchmarks import sam

    site = sam.Site.of(weather(name))
    assert sam.ours(site, [28]) == pytest.approx([sam.sam(sam.sam_model(site), 28)], abs=0.05)


def test_the_terms_of_the_gap_add_up_to_it():
    pytest.importorskip("PySAM")
    from benchmarks import sam

    site = sam.Site.of(weather())
    model = sam.sam_model(site)
    gap = sam.ours(site, [28])[0] - sam.sam(model, 28)
    assert sum(sam.account(site, model).values()) == pytest.approx(gap, abs=1e-6)

import pytest

from preheat.network.fluid import freezing_point, loop_liquid
from preheat.schema.collector import Fluid
from preheat.schema.files.errors import MissingFactError


@pytest.mark.parametrize(
    ("kind", "share"), [("ethylene-glycol", 1.0), ("propylene-glycol", 0.7), ("silicone-oil", 0.5)]
)
def test_fluid_beyond_the_property_fits_is_not_known(kind, share):
    fluid = Fluid.model_construct(type=kind, concentration=share)
    for ask in (freezing_point, lambda fluid: loop_liquid(fluid, True)):
        with pytest.raises(MissingFactError) as raised:
            ask(fluid)
        assert "not known" in raised.value.reason

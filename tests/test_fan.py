"""A fan at the chimney's inlet."""

from pytest import approx
from support import ADIABATIC, NARROW, check, ledger, result

FAN = {"kind": "exhauster", "pressure": "500 Pa"}


def test_a_fans_pressure_follows_the_density_of_the_gas():
    # By hand: this gas weighs 27.79 kg/kmol and air 28.97, so 500 × 27.79/28.97 × 293.15/463.15.
    found = result(fan=FAN, appliance={"flue_gas_temperature": "190 °C"})["methods"]
    for id in ("physics", "lecture", "romanian", "en13384"):
        assert found[id]["nominal-warm"]["fan_pressure_pa"] == approx(303.6, abs=0.3)
    hot = ledger("physics", fan=FAN | {"rated_temperature": "200 °C"})
    assert hot["fan_pressure_pa"] == approx(500 * 27.79 / 28.97, abs=0.3)


def test_a_fan_of_no_pressure_changes_nothing():
    assert result(fan={"pressure": "0 Pa"})["methods"] == result()["methods"]


def test_the_chimney_is_under_pressure_after_the_fan_and_the_connector_is_not():
    connector = [{"length": "2 m", "diameter": "200 mm", "location": "boiler-room"} | ADIABATIC]
    plain = {"connector": connector, "chimney": NARROW}
    assert check("flue-pressure", **plain)["verdict"] == "undetermined"
    assert check("flue-pressure", fan=FAN, **plain)["verdict"] == "pass"
    indoors = NARROW | {"location": "heated", "material": "brick", "layers": None}
    assert check("flue-pressure", fan=FAN, chimney=indoors)["verdict"] == "fail"


def test_a_fan_adds_to_the_greatest_draught():
    appliance = {"max_draught": "200 Pa"}
    more = ledger("physics", "nominal-cold", fan=FAN)["fan_pressure_pa"]
    before = check("max-draught", appliance=appliance)["value"]
    assert check("max-draught", appliance=appliance, fan=FAN)["value"] == approx(before + more)

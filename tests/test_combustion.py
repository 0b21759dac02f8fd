"""Fuels, air and size. Expected values are by hand unless a source is named."""

import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx
from support import assumed, audited, check, result, warnings

METHANE = {"type": None, "gas": {"ch4": "100 %"}}
DRY = {"humidity": "0 %"}
# The table of defaults, as their sources print them: MJ/kg, or MJ/Nm³ for the natural gases.
HEATING_VALUES = {
    "diesel": 42.7, "heavy-oil": 40.7, "coal": 28.2, "anthracite": 27.9, "lignite": 17.5,
    "coke": 29.0, "bagasse": 7.7, "wood": 14.1, "pellets": 17.2, "propane": 46.33,
    "natural-gas": 35.91, "natural-gas-l": 32.37,
}  # fmt: skip


def gas(state="nominal", **changes):
    return result(**changes)["flue_gas"][state]


@pytest.mark.parametrize(("fuel", "expected"), HEATING_VALUES.items())
def test_each_fuel_has_its_heating_value(fuel, expected):
    flow = "1 Nm3/s" if "natural" in fuel else "1 kg/s"
    found = gas(fuel={"type": fuel}, appliance={"heat_input": None, "fuel_flow": flow})
    assert found["heat_input_kw"] == approx(1000 * expected, abs=55)


@pytest.mark.parametrize("fuel", HEATING_VALUES)
def test_the_gas_weighs_what_fuel_and_air_did_less_the_ash(fuel):
    system = audited(fuel={"type": fuel}, appliance={"fuel_flow": "1 kg/s"}).system
    load, ash = system.loads[0], getattr(system.fuel.composition, "ash", 0)
    # The lecture's constants have three or four digits.
    assert load.mass_flow == approx(1 - ash + load.air_flow, rel=2e-3)


def test_methane_burns_by_the_book():
    # CH4 + 2.4 O2 + 9.029 N2 → CO2 + 2 H2O + 0.4 O2 + 9.029 N2: 12.429 wet, 10.429 dry.
    found = gas(site=DRY, fuel=METHANE, appliance={"fuel_flow": "1 Nm3/s"})
    assert found["normal_flow_m3_s"] == approx(12.429, abs=0.001)
    assert found["o2_dry_percent"] == approx(3.836, abs=0.001)
    assert found["co2_dry_percent"] == approx(9.589, abs=0.001)
    assert found["h2o_percent"] == approx(16.092, abs=0.001)
    assert found["acid_dew_point_c"] is None


@pytest.mark.parametrize("air", [{"o2": "3.836 %"}, {"co2": "9.589 %"}])
def test_a_dry_reading_gives_the_air_ratio(air):
    found = gas(fuel=METHANE, appliance={"air_ratio": None} | air)
    assert found["air_ratio"] == approx(1.2, abs=2e-4)


def test_humidity_adds_its_water():
    # Saturated at 20 °C, 2339 Pa: 0.02363 m³ for each of 11.429 m³ of air.
    site = {"humidity": "100 %", "air_temperature": "20 °C"}
    assert gas(site=site, fuel=METHANE)["h2o_percent"] == approx(100 * 2.2701 / 12.6987, abs=0.005)


def test_the_three_bases_of_one_coal_agree():
    # Nhambiu and Tobela, exam, question 1: the dry-ash-free analysis, and its 28 291 kJ/kg.
    keys = ("carbon", "hydrogen", "nitrogen", "oxygen", "sulphur")
    free = dict(zip(keys, (0.65, 0.08, 0.06, 0.14, 0.07), strict=True))
    fired = {key: share * 0.96 for key, share in free.items()} | {"ash": 0.02}
    bases = {
        "dry-ash-free": free | {"ash": 0.02},
        "as-fired": fired,
        "dry": {key: share / 0.98 for key, share in fired.items()},
    }
    found = [
        gas(
            fuel={"type": None, "moisture": "2 %", "analysis": {"basis": basis, **analysis}},
            appliance={"fuel_flow": "1 kg/s"},
        )
        for basis, analysis in bases.items()
    ]
    assert found[0] == approx(found[1]) == found[2]
    assert found[0]["heat_input_kw"] == approx(28291, rel=1e-3)


def test_moisture_and_sulphur_change_a_usual_fuel():
    fuel = audited(fuel={"type": "wood", "moisture": "40 %", "sulphur": "1 %"}).system.fuel
    assert (fuel.composition.moisture, fuel.composition.sulphur) == approx((0.4, 0.01))
    assert fuel.composition.carbon == approx(0.3997 / 0.7999 * 0.59)


@pytest.mark.parametrize(
    "size",
    [
        {"fuel_flow": "100 Nm3/h"},
        {"fuel_flow": "71.576 kg/h"},
        {"fuel_flow": "109.152 Nm3/h", "normal_temperature": "25 °C"},
        {"heat_input": "994.72 kW"},
        {"heat_input": "1103.75 kW", "heating_value_basis": "higher"},
        {"heat_output": "895.25 kW", "efficiency": "90 %"},
        {"heat_output": "883 kW", "efficiency": "80 %", "heating_value_basis": "higher"},
        {"flue_gas_flow": "1242.86 Nm3/h"},
        {"flue_gas_flow": "2152.88 m3/h"},
        {"flue_gas_flow": "1548.3 kg/h"},
    ],
    ids=lambda size: " ".join(size.values()),
)
def test_every_way_to_give_the_size_means_100_normal_m3_of_methane(size):
    # Methane: 0.71576 kg/Nm³, 35.81 and 39.735 MJ/Nm³; air: 1.2921 kg/Nm³.
    found = gas(site=DRY, fuel=METHANE, appliance={"heat_input": None} | size)
    assert found["heat_input_kw"] == approx(994.72, rel=1e-4)


def test_a_declared_heating_value_replaces_the_estimate():
    size = {"heat_input": None, "fuel_flow": "1 kg/s"}
    lower = gas(fuel={"type": "diesel", "lower_heating_value": "42 MJ/kg"}, appliance=size)
    higher = gas(fuel={"type": "diesel", "higher_heating_value": "45 MJ/kg"}, appliance=size)
    assert lower["heat_input_kw"] == approx(42000)
    assert higher["heat_input_kw"] == approx(45000 - 2441.7 * 0.128 * 8.97, abs=5)
    assert "heating-value-mismatch" in warnings(
        fuel={"type": "wood", "lower_heating_value": "18 MJ/kg"}
    )


def test_a_litre_is_of_liquid():
    def kilowatts(**fuel):
        return gas(fuel=fuel, appliance={"heat_input": None, "fuel_flow": "3600 L/h"})[
            "heat_input_kw"
        ]

    assert kilowatts(type="diesel", density="820 kg/m3") == approx(0.82 * 42690, rel=1e-3)
    assert kilowatts(type="diesel") == approx(0.85 * 42690, rel=1e-3)
    liquid = PropsSI("D", "T", 288.15, "Q", 0, "Propane")
    assert kilowatts(type="propane") == approx(liquid * 46.33, rel=1e-3)


def test_the_first_size_counts_and_a_second_warns_from_15_percent():
    def two(output):
        return {"appliance": {"heat_output": f"{output} kW", "efficiency": "100 %"}}

    assert gas(**two(600))["heat_input_kw"] == approx(500)
    assert "power-mismatch" in warnings(**two(576)) & warnings(**two(424))
    assert "power-mismatch" not in warnings(**two(574)) | warnings(**two(426))


def test_the_first_air_figure_counts_and_a_second_warns_from_one_point_of_co2():
    def two(co2):
        return {"fuel": METHANE, "appliance": {"air_ratio": None, "o2": "3.836 %", "co2": co2}}

    assert gas(**two("8 %"))["air_ratio"] == approx(1.2, abs=2e-4)
    assert "o2-co2-mismatch" in warnings(**two("8.55 %")) & warnings(**two("14 %"))
    assert "o2-co2-mismatch" not in warnings(**two("8.62 %"))


def test_low_load_inherits_air_and_pressure_each_as_a_whole():
    low = {"heat_output": "90 kW", "flue_gas_temperature": "120 °C"}
    nominal = {"efficiency": "90 %", "max_draught": "70 Pa"}
    load = audited(appliance=nominal | {"low_load": low}).system.loads[1]
    assert (load.air_ratio, load.required_draught, load.max_draught) == (1.2, 10, 70)
    assert load.heat_input == approx(100e3)
    own = low | {"o2": "10.5 %", "outlet_pressure": "30 Pa"}
    load = audited(appliance=nominal | {"low_load": own}).system.loads[1]
    assert load.air_ratio == approx(1.9, abs=0.01)
    assert (load.required_draught, load.outlet_pressure) == (None, 30)


def test_odd_figures_warn_and_do_not_stop_the_audit():
    low = {"heat_input": "600 kW", "flue_gas_temperature": "120 °C"}
    assert "low-load-above-nominal" in warnings(appliance={"low_load": low})
    assert "unlikely-velocity" in warnings(chimney={"diameter": "30 mm"})
    assert "unlikely-velocity" in warnings(chimney={"diameter": "3 m"})
    assert "pressure-mismatch" in warnings(site={"altitude": "1500 m"})
    assert "outer-size-mismatch" in warnings(chimney={"outer_diameter": "500 mm"})
    assert warnings() == set()


def test_without_a_fuel_the_standard_gas_flows_and_dew_points_are_undetermined():
    changes = {"fuel": None, "appliance": {"flue_gas_flow": "0.2 Nm3/s"}}
    found = gas(**changes)
    assert found["mass_flow_kg_s"] == approx(0.2 * 1.295, rel=2e-3)  # Romanian notes, table 1
    assert found["water_dew_point_c"] is None
    assert "fuel" in assumed(**changes)
    assert check("draught-reserve", **changes)["verdict"] == "pass"
    assert check("dew-point-margin", **changes)["verdict"] == "undetermined"
    assert check("acid-dew-point-margin", **changes)["verdict"] == "undetermined"


def test_sulphur_left_out_of_an_analysis_is_never_zero():
    def verdict(**fuel):
        analysis = {"carbon": "87 %", "hydrogen": "11 %", "oxygen": "2 %"}
        changes = {"appliance": {"flue_gas_temperature": "140 °C"}}
        return check("acid-dew-point-margin", **changes, fuel=fuel | {"analysis": analysis})[
            "verdict"
        ]

    assert verdict(type=None) == "undetermined"
    assert verdict(type="heavy-oil") == "fail"
    assert verdict(type="heavy-oil", sulphur="0.1 %") == "not-applicable"

"""The texts' tables, as each method uses them. The figures are the sources' own."""

import pytest
from pytest import approx
from support import ADIABATIC, audited

TABLE_20_3 = {
    "flow-controller": 2.5, "elbow-90": 0.9, "elbow-45": 0.4, "screen": 0.75, "bend-90": 0.4,
    "bend-90-long": 0.4, "bend-45": 0.2, "entrance": 0.5, "damper": 0.2, "discharge": 1.0,
    "tee-straight": 0.6, "tee-branch": 1.3, "non-return-valve": 2.5,
}  # fmt: skip
ROMANIAN_TABLE_3 = {
    "elbow-90": 1.3, "elbow-90-vaned": 0.7, "bend-90": 0.5, "bend-90-long": 0.25, "elbow-45": 0.5,
    "bend-45": 0.2, "tee-straight": 0.2, "tee-branch": 1, "grille-70": 3, "grille-60": 4,
    "grille-50": 6, "grille-40": 10, "grille-30": 20, "grille-20": 50,
}  # fmt: skip


def sheet(method, **changes):
    return audited(**changes).runs[method]["nominal-warm"].sheet


def noted(symbol, method, **changes):
    return [s.value for s in sheet(method, **changes).steps if s.formula.symbol == symbol]


@pytest.mark.parametrize(
    ("method", "table"), [("lecture", TABLE_20_3), ("romanian", ROMANIAN_TABLE_3)]
)
def test_a_fitting_has_the_texts_own_coefficient(method, table):
    assert noted("zeta", method, chimney={"fittings": list(table)}) == list(table.values())


@pytest.mark.parametrize(
    ("method", "material", "low", "high"),
    [
        ("lecture", "steel", 0.8, 1.5),  # table 20.2
        ("lecture", "concrete", 0.3, 0.8),
        ("lecture", "brick", 7.5, 10),
        ("romanian", "brick", 5, 5),  # table 2
        ("romanian", "steel", 2, 2),
        ("romanian", "plastic", 0.0015, 0.007),
        ("romanian", "stainless-steel", 0.015, 0.015),
        ("romanian", "aluminium", 0.001, 0.002),
        ("romanian", "concrete", 0.3, 1),
    ],
)
def test_a_roughness_is_the_middle_of_the_texts_range_in_mm(method, material, low, high):
    assert noted("k_s", method, chimney={"material": material}) == [approx((low + high) / 2e3)]


@pytest.mark.parametrize(
    ("ratio", "A"), [(0.05, 85), (0.1, 85), (0.2, 76), (0.25, 73), (0.33, 69), (0.5, 62), (1, 57)]
)
def test_laminar_flow_in_a_rectangle_has_the_constant_of_table_20_1(ratio, A):
    rectangle = {"diameter": None, "width": f"{2 * ratio} m", "depth": "2 m"}
    found = sheet("lecture", appliance={"heat_input": "10 kW"}, chimney=rectangle)
    assert [s.arguments["A"] for s in found.steps if "A" in s.arguments] == [approx(A)]
    assert any("Table 20.1" in one.message for one in found.warnings) == (ratio < 0.1)


@pytest.mark.parametrize(("t", "warns"), [(1199.5, False), (1200.5, True)])
def test_the_romanian_table_1_ends_at_1200_degrees(t, warns):
    found = sheet("romanian", appliance={"flue_gas_temperature": f"{t} °C"}, chimney=ADIABATIC)
    assert any("Table 1" in one.message for one in found.warnings) == warns

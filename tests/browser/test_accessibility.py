import pytest

ADDRESSES = [
    "/?offshore_wind_gw=90&x=1",
    "/?view=years",
    "/?view=flows",
    "/?view=matching",
    "/?preset=gb2024&view=years",
    "/?preset=royal_society_2050&view=help",
    "/?demand_elasticity=-0.3&view=response",
    "/sectors/buildings?preset=uk2018",
    "/sectors/industry",
    "/sectors/land",
    "/sectors/land?preset=uk2018",
    "/islands",
    "/islands?view=thesis",
    "/lessons",
    "/lessons/1",
    "/lessons/5?step=try",
    "/lessons/7?step=explain",
    "/challenges/december-2010",
    "/workshop/guide",
    "/workshop/worksheet",
    "/workshop/answers",
    "/how-it-works",
    "/nowhere",
]


@pytest.mark.parametrize("address", ADDRESSES)
def test_a_page_is_accessible_and_fits_a_laptop_and_a_phone(visit, address):
    user = visit(address)
    assert ("not found" in user.text("h1")) == (address == "/nowhere")
    user.assert_accessible_at_both_widths()

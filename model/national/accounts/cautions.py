"""What qualifies a scenario's cost, land and detail."""

from collections.abc import Mapping

from ...scenario import Scenario
from ...wording import amount
from ..results.verdict import Remark
from ..sectors.notes import idle_detail, uneven_shares
from .costs import has_free_imports
from .land import UK_KHA, exceeds_the_uk

FREE_IMPORTS = (
    "Imported hydrogen has no price here, so the cost is too low. Set one under Cost assumptions."
)


def cautions(scenario: Scenario, summary: Mapping[str, float]) -> list[Remark]:
    texts = [*uneven_shares(scenario), *idle_detail(scenario)]
    if has_free_imports(scenario):
        texts.append(FREE_IMPORTS)
    if exceeds_the_uk(land_kha := summary.get("land_total_kha", 0)):
        texts.append(
            f"This needs more land than there is: {amount(land_kha)} kha, where the UK has {UK_KHA:,}."
        )
    return [Remark(text) for text in texts]

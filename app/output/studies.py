"""The JSON of whatever is no plain audit."""

from typing import Any

from attrs import asdict

from fluecheck.core.calculate import Calculated
from fluecheck.core.compare import Comparison
from fluecheck.core.risk.study import Risk
from fluecheck.core.size.study import Sizing
from fluecheck.output.calculated import calculated_data
from fluecheck.output.chances import risk_data
from fluecheck.output.comparison_data import comparison_data
from fluecheck.output.sizing import sizing_data


def study_data(result: Any) -> dict[str, Any]:
    if isinstance(result, Comparison):
        return comparison_data(result)
    if isinstance(result, Calculated):
        return calculated_data(result)
    if isinstance(result, Sizing):
        return sizing_data(result)
    return risk_data(result) if isinstance(result, Risk) else asdict(result)

"""`cedron`: Cedrón, Chimeneas industriales."""

from fluecheck.core import Method, hookimpl
from fluecheck.plugins.cedron.errata import ERRATA
from fluecheck.plugins.cedron.method import calculate


@hookimpl
def fluecheck_methods() -> list[Method]:
    return [
        Method(
            id="cedron",
            revision=1,
            title="One gas temperature and a fixed friction factor, in mm of water",
            source="M. A. Cedrón, Chimeneas industriales, 2013",
            calculate=calculate,
            errata=ERRATA,
            walls_by="physics",
            limits="Its gas cools by 0.08 K/m, as in a large insulated stack, and it adds no "
            "allowance. That passes flues that condense, so walls are judged by physics.",
        )
    ]

"""The built-in fuels, materials and fittings."""

from fluecheck.core import Catalogue, hookimpl
from fluecheck.plugins.catalogue.fittings import FITTINGS
from fluecheck.plugins.catalogue.fuels import FUELS
from fluecheck.plugins.catalogue.materials import MATERIALS


@hookimpl
def fluecheck_catalogues() -> list[Catalogue]:
    return [Catalogue(fuels=FUELS, materials=MATERIALS, fittings=FITTINGS)]

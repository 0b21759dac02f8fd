"""For plugin authors' tests, and the product's own: realistic flues, and the conformance suite."""

from fluecheck.testing.conformance import assert_conforms
from fluecheck.testing.flues import flue_systems

__all__ = ["assert_conforms", "flue_systems"]

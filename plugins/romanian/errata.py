"""The misprints of the course notes."""

from fluecheck.core import Erratum

DRAUGHT_CONSTANT = Erratum(
    id="romanian-draught-constant",
    place="section 1.4.1, draught",
    printed="0.00342",
    corrected="1/287 = 0.003484",
    reason="It stands for 1/R of air. As printed, the draught is 1.8 % low.",
)

# The audit does not pass through these, so they change no figure.
ELSEWHERE = (
    Erratum(
        id="romanian-velocity-from-draught",
        place="section 1.4.1, velocity",
        printed="w = √(2 g (T_ga − T_a)/T_ga · g z)",
        corrected="w = √(2 g z (T_ga − T_a)/T_a)",
        reason="g stands twice, and its own derivation divides by T_a. The capacity formula "
        "after it keeps T_ga, with its own C.",
    ),
    Erratum(
        id="romanian-reserve",
        place="section 1.4.1, reserve",
        printed="losses 10 % below the draught",
        corrected="H = 1.1 Δp, the formula printed under that sentence",
        reason="The sentence would mean 1.111.",
    ),
)

ERRATA = (DRAUGHT_CONSTANT, *ELSEWHERE)

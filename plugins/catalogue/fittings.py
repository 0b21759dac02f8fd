"""Loss coefficients, each on the velocity of the segment that lists it."""

from fluecheck.core import Fitting

EN = "EN 13384-1, as restated by FireCalc"
LECTURE = "Nhambiu, lecture 20, table 20.3"
NOTES = "Romanian notes, table 3"

# fmt: off
TABLE = {
    "bend-90":           (0.3,  "swept, with a radius of about one bore", EN),
    "bend-90-long":      (0.2,  "swept, with a radius of 1.5 bores or more", EN),
    "bend-45":           (0.2,  "swept", LECTURE),
    "elbow-90":          (1.2,  "a sharp mitre", EN),
    "elbow-90-vaned":    (0.7,  "a sharp mitre with guide vanes", NOTES),
    "elbow-60":          (0.7,  "a sharp mitre, with a short run after it", EN),
    "elbow-45":          (0.4,  "a sharp mitre, with a short run after it", EN),
    "elbow-30":          (0.3,  "a sharp mitre, with a short run after it", EN),
    "tee-branch":        (1.2,  "through the side of a 90° tee", EN),
    "tee-straight":      (0.2,  "straight through a tee", NOTES),
    "damper":            (0.2,  "fully open, taken as an open gate", LECTURE),
    "flow-controller":   (2.5,  "a throttle or a flow regulator", LECTURE),
    "non-return-valve":  (2.5,  "open", LECTURE),
    "screen":            (0.75, "a strainer or a coarse mesh", LECTURE),
    "entrance":          (0.5,  "the plain mouth of an air duct", LECTURE),
    "discharge":         (1.0,  "the open end of an air duct", LECTURE),
    "grille-70":         (3.0,  "70 % open", NOTES),
    "grille-60":         (4.0,  "60 % open", NOTES),
    "grille-50":         (6.0,  "50 % open", NOTES),
    "grille-40":         (10.0, "40 % open", NOTES),
    "grille-30":         (20.0, "30 % open", NOTES),
    "grille-20":         (50.0, "20 % open", NOTES),
}
# fmt: on

FITTINGS = tuple(
    Fitting(id=id, zeta=zeta, description=description, source=source)
    for id, (zeta, description, source) in TABLE.items()
)

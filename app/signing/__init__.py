"""Signing a report with pyHanko, and verifying it."""

import logging
import warnings

# These libraries log a traceback for each fault that we report in words, such as a lack of trust.
for library in ("pyhanko", "pyhanko_certvalidator", "pypdf"):
    logging.getLogger(library).addHandler(logging.NullHandler())
warnings.filterwarnings("ignore", module="pyhanko", message=".*deprecated")

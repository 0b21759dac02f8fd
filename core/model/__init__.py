"""The installation, its scenarios, the ledger and the profile."""

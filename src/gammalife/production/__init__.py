"""Production: RD 50-581-85."""

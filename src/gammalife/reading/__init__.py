"""Files to validated studies: YAML, JSON and tables. Nothing here knows a kind."""

"""The workbench in a browser. Its forms come from the kinds' keys; no kind has page code of its own."""

"""Service: OST 24.190.03."""

"""Life laws, structures and numerical methods. Nothing here knows a standard."""

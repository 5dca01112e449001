"""Wear: GOST 30479-97."""

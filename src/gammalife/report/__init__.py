"""Typed blocks of a calculation note, and a renderer a format. Nothing here knows a kind."""

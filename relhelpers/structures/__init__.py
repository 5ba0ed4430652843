"""Plane frames and their plastic collapse mechanisms."""

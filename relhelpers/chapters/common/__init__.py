"""Drawings and structures that several chapters use."""

"""Reliability methods, one to a file."""

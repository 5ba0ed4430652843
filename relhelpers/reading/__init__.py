"""Measurements from files: the course's own, and a user's."""

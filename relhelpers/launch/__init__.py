"""The `relhelpers` command: lay out the course, open it in Jupyter, refresh its outputs."""


class LaunchError(Exception):
    """A command cannot go on. The message gives the cause and the remedy."""

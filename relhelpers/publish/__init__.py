"""The web site, the printed book and the tutorial sheets, all made from the notebooks."""


class PublishError(Exception):
    """A build cannot go on. The message gives the cause and the remedy."""

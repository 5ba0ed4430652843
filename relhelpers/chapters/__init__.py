"""The content of the course, one folder a chapter. The rest of the package knows none of it."""

"""Chapter 07: its explorers, exercises, sketches and teaching notes."""

TITLE = "Series and parallel systems"

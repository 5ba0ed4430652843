"""Chapter 12: its explorers, exercises, sketches and teaching notes."""

TITLE = "From data to lifetime"

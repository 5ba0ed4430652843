"""Chapter 05: its explorers, exercises, sketches and teaching notes."""

TITLE = "FOSM"

"""Chapter 01: its explorers, exercises, sketches and teaching notes."""

TITLE = "Moments"

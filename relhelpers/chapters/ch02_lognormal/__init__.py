"""Chapter 02: its explorers, exercises, sketches and teaching notes."""

TITLE = "Normal and lognormal"

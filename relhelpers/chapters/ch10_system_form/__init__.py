"""Chapter 10: its explorers, exercises, sketches and teaching notes."""

TITLE = "FORM for systems"

"""Chapter 09: its explorers, exercises, sketches and teaching notes."""

TITLE = "FORM"

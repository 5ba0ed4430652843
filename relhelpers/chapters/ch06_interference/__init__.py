"""Chapter 06: its explorers, exercises, sketches and teaching notes."""

TITLE = "Probability interference"

"""Chapter 11: its explorers, exercises, sketches and teaching notes."""

TITLE = "Simulation"

"""Chapter 13: its explorers, exercises, sketches and teaching notes."""

TITLE = "Design for a target"

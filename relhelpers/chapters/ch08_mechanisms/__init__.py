"""Chapter 08: its explorers, exercises, sketches and teaching notes."""

TITLE = "Plastic mechanisms of frames"

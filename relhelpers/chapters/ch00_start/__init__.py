"""Chapter 00: its explorers, exercises, sketches and teaching notes."""

TITLE = "Start here"

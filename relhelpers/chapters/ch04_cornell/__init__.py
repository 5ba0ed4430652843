"""Chapter 04: its explorers, exercises, sketches and teaching notes."""

TITLE = "The Cornell index"

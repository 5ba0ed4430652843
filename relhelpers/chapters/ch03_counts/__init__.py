"""Chapter 03: its explorers, exercises, sketches and teaching notes."""

TITLE = "Binomial and Poisson"

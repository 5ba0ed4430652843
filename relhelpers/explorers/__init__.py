"""Pictures that follow sliders: one engine, and one module a chapter."""

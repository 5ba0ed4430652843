"""Pictures that follow sliders: the engine, its widgets and the lecture page."""

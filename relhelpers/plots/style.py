"""The colours of the course. Each has one meaning, and none is the only cue to it."""

RESISTANCE = "#0067A5"  # strengths and capacities
LOAD = "#C27C00"  # loads and their effects
MARGIN = "#00876C"  # margins, responses and the safe side
FAILURE = "#A8124F"  # failure domains, probabilities, thresholds and hinges
APPROXIMATION = "#7E57C2"  # tangents and other stand-ins, drawn dashed
INK = "#1F2328"  # structures, exact values and design points
MUTED = "#6B7280"  # guides and dimensions
GRID = "#E5E7EB"
PAPER = "#FFFFFF"  # pictures bring their own paper, so they read the same in a dark theme

# For things that are merely different from each other: modes, families, designs.
CATEGORIES = ("#332288", "#2E9BD6", "#8A8A1E", "#C2569E", "#7A4A21", "#3C3C3C")

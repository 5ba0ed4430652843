"""Every frame of an explorer, drawn beforehand, for web/explorer.js."""

from collections.abc import Mapping
from itertools import product
from typing import Any

from relhelpers.explorers.drawing import HOW_TO_REVEAL
from relhelpers.explorers.engine import Explorer
from relhelpers.publish import PublishError
from relhelpers.publish.scenes import Scene, scene


def frame(explorer: Explorer, values: Mapping[str, Any], hidden: bool, narrow: bool) -> Scene:
    try:
        picture = explorer.render(values, revealed=not hidden)
        picture.footer = HOW_TO_REVEAL if hidden else picture.footer
        return scene(picture, narrow)
    except Exception as error:
        raise PublishError(
            f"“{explorer.title}” cannot be drawn for {values}: {error!r}. Correct it, or let it "
            "raise NoPicture there."
        ) from error


def frames(explorer: Explorer, stops: Mapping[str, list[Any]], narrow: bool) -> dict[str, Any]:
    """For each combination of stops, the last control changing fastest: shown, then hidden.

    A frame is a list of places in `layers`, and a layer a list of places in `pieces`.
    """
    layers: dict[tuple[str, ...], int] = {}
    drawn = [
        [
            layers.setdefault(layer, len(layers))
            for layer in frame(explorer, dict(zip(stops, values, strict=True)), hidden, narrow)
        ]
        for values in product(*stops.values())
        for hidden in (False, True)
    ]
    # Pieces that look alike compress better side by side.
    pieces = sorted({piece for layer in layers for piece in layer})
    places = {piece: place for place, piece in enumerate(pieces)}
    return {
        "pieces": pieces,
        "layers": [[places[piece] for piece in layer] for layer in layers],
        "frames": drawn,
    }

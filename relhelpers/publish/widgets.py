"""The HTML of an explorer and of an exercise's card. The scripts in web/ bring them to life."""

import json
from collections.abc import Sequence
from functools import partial
from html import escape
from numbers import Real
from typing import Any

from relhelpers.exercises.catalogue import definition
from relhelpers.exercises.text import typeset as typeset_number
from relhelpers.explorers.controls import Control, spell
from relhelpers.explorers.engine import Explorer
from relhelpers.publish import fingerprints
from relhelpers.publish.blocks import Live
from relhelpers.publish.cards import card
from relhelpers.publish.folders import Assets
from relhelpers.publish.frames import frame, frames
from relhelpers.publish.markup import typeset
from relhelpers.publish.parcels import parcel
from relhelpers.publish.scenes import is_too_wide_for_a_phone, joined, label_as_html
from relhelpers.publish.stops import stops_of


def explorer_html(live: Live, key: str, assets: Assets) -> str:
    """`key` is unique on the page."""
    explorer, start = live.explorer, live.explorer.complete({})
    stops = stops_of(explorer, live.stops)
    spelt = {name: [typeset_number(spell(v)) for v in values] for name, values in stops.items()}

    def packed(narrow: bool) -> bytes:
        return parcel(frames(explorer, stops, narrow))

    def places(values: Any) -> list[int]:
        return [stops[name].index(value) for name, value in explorer.complete(values).items()]

    name = fingerprints.checksum(fingerprints.of_drawing(live.source), explorer.title, spelt, start)
    wide = narrow = assets.add(f"frames-{name}.js", partial(packed, False))
    if is_too_wide_for_a_phone(explorer.picture()):
        narrow = assets.add(f"frames-{name}-narrow.js", partial(packed, True))
    setup = {
        "frames": {"wide": wide, "narrow": narrow},
        "stops": list(spelt.values()),
        "start": places({}),
        "presets": [places(preset) for preset in explorer.presets.values()],
        "opensHidden": explorer.opens_hidden,
    }
    controls = "".join(
        _control(control, f"{key}-{name}", spelt[name], stops[name].index(start[name]))
        for name, control in explorer.controls.items()
    )
    first = joined(frame(explorer, start, explorer.opens_hidden, narrow=False))
    return (
        f'<div class="explorer" role="group" aria-label="Explorer: {escape(explorer.title)}" '
        f'data-setup="{escape(json.dumps(setup))}"><div class="picture">{first}</div>'
        f'<div class="controls">{controls}</div><div class="buttons">{_tools(explorer)}</div>'
        '<p class="visually-hidden" role="status"></p></div>'
    )


def _control(control: Control, key: str, stops: Sequence[str], start: int) -> str:
    text = f"{control.label} ({control.unit})" if control.unit else control.label
    label = f'<label for="{key}">{label_as_html(text)}</label>'
    if not all(isinstance(option, Real) for option in getattr(control, "options", ())):
        options = "".join(
            f'<option value="{i}"{" selected" * (i == start)}>{escape(stop)}</option>'
            for i, stop in enumerate(stops)
        )
        box = f'<select id="{key}" autocomplete="off">{options}</select>'
    else:
        box = (
            f'<span class="track" style="--gaps:{len(stops) - 1}">'
            f'<input id="{key}" type="range" min="0" max="{len(stops) - 1}" value="{start}" '
            f'aria-valuetext="{stops[start]}" autocomplete="off"></span>'
            f'<span class="value" aria-hidden="true">{stops[start]}</span>'
        )
    return f'<div class="control">{label}{box}</div>'


def _tools(explorer: Explorer) -> str:
    options = "".join(f"<option>{escape(name)}</option>" for name in explorer.presets)
    presets = (
        '<select name="preset" aria-label="Presets" autocomplete="off">'
        f"<option>Presets…</option>{options}</select>"
    )
    hide = "Show answer" if explorer.opens_hidden else "Hide answer"
    return presets * bool(options) + _buttons(reset="Reset", pin="Pin", hide=hide)


def _buttons(**texts: str) -> str:
    return "".join(f'<button type="button" name="{n}">{text}</button>' for n, text in texts.items())


def card_html(id: str, assets: Assets) -> str:
    exercise = definition(id)
    made_from = fingerprints.of_drawing(repr(id)), fingerprints.of_publishing()
    name = f"exercise-{id}-{fingerprints.checksum(*made_from)}.js"
    address = assets.add(name, lambda: parcel(typeset(card(exercise), "html")))
    rows = "".join(
        f'<div class="row"><label for="answer-{id}-{name}"><code>{name}</code></label>'
        f'<input id="answer-{id}-{name}" name="{name}" autocomplete="off" autocapitalize="off" '
        f'spellcheck="false"><span class="unit">{escape(quantity.unit)}</span>'
        '<span class="verdict"></span></div>'
        for name, quantity in exercise.find.items()
    )
    buttons = _buttons(
        check="Check",
        hint="Hint",
        steps="Check my steps",
        solution="Solution",
        new="New numbers",
        back="First numbers",
    )
    return (
        f'<div class="card" role="group" aria-label="Answers to exercise {id}" '
        f'data-exercise="{id}" data-parcel="{address}"><div class="answers">{rows}</div>'
        f'<div class="buttons">{buttons}</div><div class="feedback" role="status"></div>'
        '<div class="help" aria-live="polite"></div><div class="steps" hidden></div></div>'
    )

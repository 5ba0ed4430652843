"""The form in which a notebook's outputs are stored.

An explorer shows as one bundle: a live widget, its picture and a line of its numbers. The widget
dies with its kernel, and a stored one reopens as "model not found", so only the other two are kept.
"""

from typing import Any

WIDGET_MIME_PREFIX = "application/vnd.jupyter.widget"


def strip_widgets(notebook: dict[str, Any]) -> None:
    """Remove widget views and saved widget state, in place, and nothing else."""
    notebook.get("metadata", {}).pop("widgets", None)
    for cell in notebook.get("cells", []):
        if "outputs" in cell:
            for output in cell["outputs"]:
                for bundle in (output.get("data", {}), output.get("metadata", {})):
                    for mime in [key for key in bundle if key.startswith(WIDGET_MIME_PREFIX)]:
                        del bundle[mime]
            cell["outputs"] = [output for output in cell["outputs"] if output.get("data") != {}]


def strip_widgets_on_save(model: dict[str, Any], **_: Any) -> None:
    """Jupyter's pre-save hook: a saved notebook reopens with pictures where its sliders were."""
    if model.get("type") == "notebook" and model.get("content"):
        strip_widgets(model["content"])

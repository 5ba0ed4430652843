"""Data for a page, packed as a script: a page opened from a folder may load nothing else."""

import gzip
import json
import re
from base64 import b64encode
from typing import Any

_STRING_OR_NOT_FINITE = re.compile(r'"(?:[^"\\]|\\.)*"|(NaN|-?Infinity)')


def as_json(data: Any) -> str:
    """JSON has no NaN or infinity, so these become strings, which web/parcels.js turns back."""
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    if "NaN" not in text and "Infinity" not in text:
        return text
    return _STRING_OR_NOT_FINITE.sub(lambda m: f'"{m[1]}"' if m[1] else m[0], text)


def parcel(data: Any) -> bytes:
    packed = b64encode(gzip.compress(as_json(data).encode("utf-8"), mtime=0))
    return b'document.currentScript.parcel = "' + packed + b'";\n'

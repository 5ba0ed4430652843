from inspect import isfunction
from pathlib import Path

import pytest
from picture_checks import layout_faults

import relhelpers as rh
from relhelpers._chapters import contents

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"


@pytest.mark.parametrize("name", contents("sketches", isfunction))
def test_sketch_is_described_legible_and_used(name):
    picture = rh.sketch(name)
    assert picture.caption.endswith(".")
    assert not layout_faults(picture)
    (path,) = NOTEBOOKS.glob(f"{name[:2]}_*.ipynb")
    assert f'rh.sketch(\\"{name}\\")' in path.read_text(encoding="utf-8")

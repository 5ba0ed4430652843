"""What pandas users pass. The package itself never imports pandas."""

import io
import subprocess
import sys
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import relhelpers as rh

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

VARIABLES = {"R": rh.Normal(80, 8), "G": rh.Normal(20, 2), "k": 1.0, "Q": rh.Normal(30, 6)}
MATRIX = [[1, 0.8, 0], [0.8, 1, 0], [0, 0, 1]]
TABLE = pd.DataFrame(MATRIX, index=[*"GQR"], columns=[*"GQR"])
BETA = 30 / (64 + 4 + 36 + 2 * 0.8 * 2 * 6) ** 0.5


def g(R, G, Q):
    return R - G - Q


@pytest.mark.parametrize(
    "method",
    [
        rh.fosm,
        rh.form,
        rh.sorm,
        rh.monte_carlo,
        rh.importance_sampling,
        rh.subset_simulation,
        lambda g, *problem: rh.system_form({"only": g}, *problem),
    ],
)
def test_labels_count_in_every_method(method):
    beta = method(g, VARIABLES, TABLE).beta
    assert beta == method(g, VARIABLES, {("G", "Q"): 0.8}).beta == approx(BETA, abs=0.03)


def test_labels_count_in_a_design_and_a_frame():
    assert rh.design_for(g, VARIABLES, "R", BETA, TABLE).value == approx(80)
    loads = [("b", "down", "G"), ("b", "down", "Q")]
    frame = rh.Frame({"a": (0, 0), "b": (1, 0)}, {("a", "b"): "R"}, {"a": "fixed"}, loads)
    assert frame.reliability(VARIABLES, TABLE).beta == approx(BETA)


@pytest.mark.parametrize(
    "table",
    [
        TABLE,
        TABLE.loc[[*"RGQ"]],
        TABLE.loc[[*"QG"], [*"GQ"]],
        TABLE.reset_index(drop=True),
        TABLE.set_axis(range(3), axis=1),
        TABLE.reindex(index=[*"kGQRT"], columns=[*"kGQRT"]),
        TABLE.astype(object),
        pd.read_csv(io.StringIO(" , G, Q\nG, 1, 0.8\nQ, 0.8, 1"), index_col=0),
        pd.DataFrame(TABLE.loc[[*"RGQ"], [*"RGQ"]].to_numpy()),
    ],
)
def test_tables_as_people_make_them(table):
    assert rh.form(g, VARIABLES, table).beta == approx(BETA)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (TABLE.rename(index={"Q": "q"}, columns={"Q": "q"}), "label 'q'. Did you mean 'Q'"),
        (TABLE.rename(index=str.lower, columns=str.lower), "label 'g'. Did you mean 'G'"),
        (TABLE.rename(index={"Q": "S"}), "same labels"),
        (TABLE.rename(index={"Q": "G"}, columns={"Q": "G"}), "once each"),
        (TABLE.reset_index(), "index_col=0"),
        (TABLE.where(np.tri(3, dtype=bool)), "of R and G|of G and R"),
    ],
)
def test_labels_that_do_not_fit_are_refused(table, words):
    with pytest.raises(ValueError, match=words):
        rh.form(g, VARIABLES, table)


def test_labels_that_name_nothing_leave_the_order_of_the_dict_with_a_warning():
    labels = ["strength", "dead", "live"]
    table = pd.DataFrame(TABLE.loc[[*"RGQ"], [*"RGQ"]].to_numpy(), labels, labels)
    with pytest.warns(UserWarning, match="read by position"):
        assert rh.form(g, VARIABLES, table).beta == approx(BETA)


@pytest.mark.parametrize("method", [rh.series_pf, rh.parallel_pf, rh.ditlevsen_bounds])
def test_labels_count_among_modes(method):
    expected = method([2.0, 2.2, 3.0], MATRIX)
    assert method(pd.Series({"R": 3.0, "G": 2.0, "Q": 2.2}), TABLE) == approx(expected)
    assert method([2.0, 2.2, 3.0], TABLE.loc[[*"RGQ"]]) == approx(expected)
    assert method(pd.Series([2.0, 2.2, 3.0]), TABLE) == approx(expected)


@pytest.mark.parametrize(
    "sample",
    [
        pd.Series([28.0, 30, 35], dtype=object),
        pd.Series([28, 30, 35], dtype="Int64"),
        [Decimal(28), 30, np.float32(35)],
    ],
)
def test_fit_takes_numbers_of_any_type(sample):
    assert rh.fit(sample, "normal").mean == 31


@pytest.mark.parametrize("dtype", [float, object, "Float64"])
def test_fit_says_where_the_gaps_are(dtype):
    sample = pd.Series([28, None, 35, None], index=range(1990, 1994), dtype=dtype)
    with pytest.raises(ValueError, match=r"2 empty values.*value 2 .*index 1991.*dropna\(\)"):
        rh.fit(sample, "gumbel")
    assert rh.fit(sample.dropna(), "normal").mean == 31.5


def test_fit_names_text_among_the_numbers():
    with pytest.raises(TypeError, match=r"value 2 of the sample is 'n/a'"):
        rh.fit([28, "n/a", 35], "normal")


def test_fit_does_not_lead_from_a_code_to_another_family():
    sample = [8.2, 11.5, -999, 6.1, 14.0]
    with pytest.raises(ValueError, match=r"value 3 .*code.*missing=\[-999\]") as caught:
        rh.fit(sample, "weibull")
    assert "Gumbel" not in str(caught.value)
    with pytest.warns(UserWarning, match=r"-999 \(1 time\)"):
        rh.fit(sample, "gumbel")


def test_pandas_stays_optional():
    script = """if True:
        import sys
        sys.modules["pandas"] = None
        import relhelpers as rh
        rh.form(lambda a, b: a - b, {"a": rh.fit([4, 6], "normal"), "b": rh.Normal(1, 1)}, 0.5)
    """
    subprocess.run([sys.executable, "-c", script], check=True)

import relhelpers as rh


def test_one_post_in_ten():
    assert rh.exercise("00.1").check(pf=0.1, beta=1.2816).correct
    assert rh.exercise("00.1").check(pf=40 / 360).marks["pf"].cause == "odds"
    assert rh.exercise("00.1").check(pf=0.9, beta=-1.28).marks["pf"].cause == "survivors"

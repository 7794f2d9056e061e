"""Minimums on the Design page, without a browser."""

from iaa.settings.parts import Minimum
from tests.support import as_csv
from tests.ui.test_continuity import decrease, pool
from tests.ui.test_pages import labelled, opened, text
from tests.ui.test_rule_in_force import use_rule
from tests.ui.test_settings import settings

CODED = as_csv([(n, n + 30.5 * (n % 3), n % 3) for n in range(60)], ("id", "score", "income"))


def require(app, number, amount, *groups):
    labelled(app.text_input, f"Minimum {number}").set_value(amount).run()
    return labelled(app.multiselect, f"Group {number}").set_value(list(groups)).run()


def test_a_minimum_that_costs_more_than_is_accepted_says_so_and_gives_the_decrease_back():
    app = labelled(opened(pool()).text_input, "Exact decrease").set_value("0,1").run()
    require(app, 1, "30%", ("sex", "f"))
    assert "The minimum of 30% for sex “f” binds: it gets exactly the 4 seats" in text(app)
    assert "cost more than the 0.1 points that you accepted" in app.warning[0].value.replace("\\", "")
    assert decrease(app) > 0.1
    assert decrease(app.button(key="remove-minimum-1").click().run()) == 0.1
    assert not settings(app).at_least


def test_a_refusal_is_beside_the_control_and_can_be_put_right():
    app = require(require(opened(pool()), 1, "60%", ("sex", "f")), 2, "9", ("sex", "m"))
    assert all("conflicts with that of 60% for sex" in error.value.replace("\\", "") for error in app.error)
    assert len(app.error) == 2
    assert "Download admitted list" not in [button.label for button in app.button]
    assert "cannot be “some”" in text(labelled(app.text_input, "Minimum 2").set_value("some").run())
    assert not labelled(app.text_input, "Minimum 2").set_value("2").run().error


def test_a_minimum_counts_either_value_and_follows_their_names():
    app = require(opened(CODED), 1, "4", ("income", "0"), ("income", "1"))
    for name in ("poor", "low"):
        labelled(app.text_input, "income 0 means").set_value(name).run()
    assert settings(app).at_least == (Minimum("income", ("low", "1"), 4),)
    assert labelled(app.multiselect, "Group 1").value == [("income", "low"), ("income", "1")]
    labelled(app.text_input, "income 2 means").set_value("low").run()
    assert settings(app).attributes[0].groups[0].values == ("0", "2")


def test_a_rule_follows_the_names_too():
    app = use_rule(opened(CODED), "income,seats\n0|1,5\n")
    labelled(app.text_input, "income 0 means").set_value("low").run()
    assert "5 seats for income: low or 1" in text(app)
    assert not app.error

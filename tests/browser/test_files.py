import signal
import time

from playwright.sync_api import expect

from tests.browser import driver
from tests.browser.conftest import WATCHED
from tests.support import as_csv, csv_rows


def file(content, name="applicants.csv"):
    return {"name": name, "mimeType": "text/csv", "buffer": content.encode()}


def pool(prefix, count=20):
    return as_csv([(f"{prefix}{n}", n + 0.5, "ab"[n % 2]) for n in range(count)])


def admitted(visitor):
    return [row["id"] for row in csv_rows(visitor.download("Download admitted list"))]


def test_two_visitors_with_files_of_one_name_each_get_their_own_list(visit):
    first, second = visit(), visit()
    for visitor, prefix in ((first, "x"), (second, "y")):
        visitor.upload(file(pool(prefix)))
        visitor.sees("20 rows read")
    assert (admitted(first), admitted(second)) == (["x19", "x18", "x17"], ["y19", "y18", "y17"])
    visit().sees("8,000 rows read")


def test_a_corrected_file_of_the_same_name_gives_the_corrected_list(visit):
    visitor = visit()
    visitor.upload(file(pool("x").replace("18.5", "1B.5")))
    visitor.sees("1 applicant not ranked, as “score” is not a number: row 20.")
    assert admitted(visitor) == ["x19", "x17", "x16"]
    visitor.upload(file(pool("x")))
    visitor.sees("+ 0 not ranked")
    assert admitted(visitor) == ["x19", "x18", "x17"]


def test_an_ambiguous_file_gets_the_control_that_settles_it(visit):
    visitor = visit()
    visitor.upload(file(as_csv([(f"x{n}", f"{n + 1},250", "ab"[n % 2]) for n in range(20)])))
    visitor.sees("read both ways")
    visitor.pick("Decimal mark", "comma (1.234,5)", place=visitor.main)
    visitor.sees("20 rows read")
    visitor.click("link", "Applicants")
    visitor.sees("Score-only cut-off: 18.25")


def test_a_second_file_is_joined(visit):
    visitor = visit()
    visitor.upload(file("id,score\n" + "".join(f"x{n},{n}.5\n" for n in range(20))))
    visitor.sees("No protected attribute")
    visitor.unfold("How the file is read, or joined")
    visitor.upload(
        file("ID,sex\n" + "".join(f"x{n},{'fm'[n % 2]}\n" for n in range(1, 21)), "more.csv"), "More columns"
    )
    visitor.sees("1 ID only in more.csv, and left out: x20.")
    assert admitted(visitor) == ["x19", "x18", "x17"]


def test_markup_in_a_file_stays_text_on_every_page(visit):
    values = ["![x](http://127.0.0.1:9/x.png) **b**", "<b>b</b> $x^2$ :red[r] :smile: a->b", ">50k www.example.test"]
    visitor = visit()
    visitor.upload(
        file(as_csv([(n, n + 9.5 * (n % 3), values[n % 3]) for n in range(60)], ("id", "score", "*sex* $y$")))
    )
    visitor.sees("60 rows read")
    text = visitor.main.inner_text().replace("\u2060", "")
    assert text.count(values[0]) >= 2  # in the sentence and in the legend
    assert all(value in text for value in values)
    for name in ("Applicants", "Admitted", "Compare", "Design"):
        visitor.click("link", name)
        expect(visitor.page.locator(".katex, img[alt=x], a[href*=example]")).to_have_count(0)


def test_a_visitors_data_is_released_after_they_leave(browser, tmp_path):
    def holds_the_file():
        seen = server.log.read_text().count("HOLDING")
        server.process.send_signal(signal.SIGUSR1)
        while (log := server.log.read_text()).count("HOLDING") == seen:
            time.sleep(0.1)
        return "private.csv" in log.rsplit("HOLDING")[-1]

    with driver.serve(WATCHED, tmp_path, STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL="6") as server:
        visitor = driver.Visitor(browser, server.url)
        visitor.upload(file(pool("secret"), "private.csv"))
        visitor.sees("20 rows read")
        admitted(visitor)
        assert holds_the_file()
        visitor.context.close()
        deadline = time.monotonic() + 40
        while holds_the_file():
            assert time.monotonic() < deadline
            time.sleep(1)
    assert "secret" not in server.log.read_text()
    assert list(tmp_path.iterdir()) == [server.log]

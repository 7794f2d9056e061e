"""What a visitor waits for, timed inside Chromium."""

import sys
from statistics import median
from time import perf_counter

from tests.benchmarks.commands import IAA, chile, pool_file
from tests.browser import driver

_BARE_PAGE = """
import pandas as pd
import plotly.graph_objects as go
import streamlit as st

frame = pd.DataFrame({"x": range(12), "y": range(12)})
st.plotly_chart(go.Figure(go.Scatter(x=frame["x"], y=frame["y"])))
st.dataframe(frame)
"""
# Times from an event to the first frame in which a condition holds.
_STOPWATCH = """([event, condition]) => {
  const holds = new Function("before", `return ${condition}`);
  window.answer = () => document.querySelector(".st-key-answer")?.textContent;
  window.marks = () => [...document.querySelectorAll(".js-plotly-plot")].map((plot) => plot._fullData?.at(-1).x[0]);
  const before = { answer: answer(), marks: marks() };
  window.waited = new Promise((done) => addEventListener(event, ({ timeStamp }) => {
    const look = () => requestAnimationFrame(() => (holds(before) ? done(performance.now() - timeStamp) : look()));
    look();
  }, { once: true, capture: true }));
}"""
_ANSWERED = "answer() && answer() !== before.answer"
_SETTLED = f"""{_ANSWERED} && marks().every((x, n) => x !== before.marks[n])
  && document.querySelector("[data-test-script-state=notRunning]")"""
_FRAME_RATE = """async (thumb) => {
  const start = performance.now();
  for (let frame = 0; frame < 120; frame++) {
    thumb.value = frame;
    thumb.dispatchEvent(new Event("input"));
    await new Promise(requestAnimationFrame);
  }
  return 120000 / (performance.now() - start);
}"""


def waited(visitor, event, condition, action):
    visitor.page.wait_for_timeout(1000)
    visitor.page.evaluate(_STOPWATCH, [event, condition])
    action()
    milliseconds = visitor.page.evaluate("waited")
    visitor.rests()
    return milliseconds


def first_answer(browser, url, file):
    visitor = driver.Visitor(browser, url)
    visitor.page.wait_for_selector(".st-key-plot-classes .js-line", state="attached")
    return visitor, waited(visitor, "change", _ANSWERED, lambda: visitor.upload(file))


def releases(visitor):
    for share in (0.2, 0.6, 0.3, 0.7, 0.4, 0.8, 0.1, 0.5, 0.9):
        visitor.hold_thumb(share)
        yield waited(visitor, "pointerup", _SETTLED, visitor.page.mouse.up)


def first_plot(browser, command, folder, port_flag):
    """Seconds from the command to a drawn line, in a browser that is open but has seen nothing."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        start = perf_counter()
        with driver.serve(command, folder, port_flag, PYTHONDONTWRITEBYTECODE="") as server:
            page.goto(server.url, wait_until="commit")
            page.wait_for_function("document.querySelector('.js-line')")
            return perf_counter() - start


def start_up(browser, folder, rounds=5):
    (folder / "bare.py").write_text(_BARE_PAGE)
    private = ["--server.address", "127.0.0.1", "--browser.gatherUsageStats", "false"]
    bare_command = [sys.executable, "-m", "streamlit", "run", "bare.py", *private, "--server.fileWatcherType", "none"]
    first_plot(browser, [IAA], folder, "--port")  # compiles the source, as installing does
    ours, bare = [], []
    for _ in range(rounds):
        ours.append(first_plot(browser, [IAA], folder, "--port"))
        bare.append(first_plot(browser, bare_command, folder, "--server.port"))
    beside = f"a bare Streamlit page with one plot and one table: {median(bare):.2f} s"
    return "`iaa` to the first plot", f"{median(ours):.2f} s", beside, f"{median(ours) / median(bare):.2f}×"


def measure(folder):
    with driver.chromium() as browser:
        yield start_up(browser, folder)
    files = {"58,307": chile("admitted"), "1,000,000": pool_file(folder, 1_000_000)}
    with driver.chromium() as browser, driver.serve([IAA], folder) as server:
        for rows, file in files.items():
            visitor, milliseconds = first_answer(browser, server.url, file)
            yield f"Upload to first answer, {rows} rows", f"{milliseconds / 1000:.1f} s", "", ""
            yield f"Release to a settled page, {rows} rows", f"{median(releases(visitor)):.0f} ms", "", ""
            rate = visitor.page.locator("#thumb").evaluate(_FRAME_RATE)
            yield f"Dragging, {rows} rows", f"{rate:.0f} frames a second", "", ""
            visitor.click("button", "Fairness")
            visitor.page.get_by_text("The furthest first", exact=True).click()
            visitor.page.keyboard.press("Escape")
            visitor.sees("Nobody is passed over")
            settled = median(releases(visitor))
            yield f"Release to a settled page, {rows} rows, the furthest first", f"{settled:.0f} ms", "", ""
            visitor.context.close()

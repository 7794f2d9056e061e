"""What a visitor waits for, timed inside Chromium."""

from statistics import median

from tests.benchmarks.commands import IAA, chile, pool_file
from tests.browser import driver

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


def measure(folder):
    files = {"58,307": chile("admitted"), "1,000,000": pool_file(folder, 1_000_000)}
    with driver.chromium() as browser, driver.serve([IAA], folder) as server:
        for rows, file in files.items():
            visitor, milliseconds = first_answer(browser, server.url, file)
            yield f"Upload to first answer, {rows} rows", f"{milliseconds / 1000:.1f} s", "", ""
            yield f"Release to a settled page, {rows} rows", f"{median(releases(visitor)):.0f} ms", "", ""
            rate = visitor.page.locator("#thumb").evaluate(_FRAME_RATE)
            yield f"Dragging, {rows} rows", f"{rate:.0f} frames a second", "", ""
            visitor.context.close()

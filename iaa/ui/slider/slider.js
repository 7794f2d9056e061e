// Follows the thumb from precomputed stops, and tells Python only on release.
// Streamlit calls this again after every run, so it must be safe to repeat.

const KEY_PAUSE = 350; // ms without a key before the page follows

export default function ({ data, parentElement: root, setStateValue }) {
  const part = (id) => root.querySelector(`#${id}`);
  const [thumb, preview] = [part("thumb"), part("preview")];
  const { stops } = data;
  const last = stops.length - 1;
  const state = (thumb.state ??= { moving: false, keyboard: false });

  const drawBars = makeBars(root, data, stops.map((stop) => stop.seats));
  part("gap-name").textContent = data.gapName;

  // The scale is stretched where the curve is steep, so it needs more labels than its two ends.
  part("ticks").replaceChildren(...data.marks.map((index) => {
    const tick = document.createElement("span");
    tick.textContent = stops[index].text;
    tick.style.left = `${(100 * index) / (last || 1)}%`;
    return tick;
  }));

  function draw(text) {
    const stop = stops[thumb.value];
    const value = text ?? stop.text;
    const unit = value === "1" ? "point" : "points";
    part("value").textContent = value;
    part("unit").textContent = unit;
    part("decrease").textContent = `${stop.decrease} points`;
    part("gap").textContent = `${stop.gap} pp`;
    part("lam").textContent = stop.lam;
    thumb.style.setProperty("--filled", `${(100 * thumb.value) / (last || 1)}%`);
    const effect = text ? "" : `, gap ${stop.gap} percentage points`;
    thumb.setAttribute("aria-valuetext", `${value} ${unit}${effect}`);
    drawBars(stop.seats);
  }

  function release() {
    if (!state.moving) return;
    state.moving = false;
    state.awaited = Date.now();
    setStateValue("picked", { value: stops[thumb.value].value, serial: state.awaited });
  }

  thumb.oninput = () => {
    state.moving = true;
    preview.hidden = false;
    draw();
  };
  thumb.onkeydown = () => (state.keyboard = true);
  thumb.onpointerdown = () => {
    state.keyboard = false;
    clearTimeout(state.timer);
  };
  thumb.onchange = () => {
    clearTimeout(state.timer);
    if (state.keyboard) state.timer = setTimeout(release, KEY_PAUSE);
    else release();
  };
  // A thumb put back where it started fires no change.
  thumb.onpointerup = thumb.onpointercancel = thumb.onblur = release;

  thumb.max = last;
  if (state.moving || (state.awaited && data.answered !== state.awaited)) return draw();
  state.awaited = null;
  preview.hidden = true;
  thumb.value = Math.max(stops.findLastIndex((stop) => stop.step <= data.step), 0);
  draw(data.text);
}

// Streamlit calls this again after every run, so it must be safe to repeat.

const LOOK_EVERY = 60; // ms
const REPORT_DELAY = 250; // ms
const narrow = matchMedia("(width < 1100px)");
const fetched = new Set();
let ready = [];

// Streamlit does not promise this attribute. Without it, Python is told, and the visitor fetches each file by a click.
const scriptState = () => document.querySelector("[data-test-script-state]")?.dataset.testScriptState;
const atRest = () => scriptState() === "notRunning";

// A file is fetched only if it outlasts a moment of rest, as a run that is queued may still replace it.
function fetchFinishedFiles() {
  const offered = atRest() ? document.querySelectorAll(".st-key-hidden-downloads [class*=st-key-file-]") : [];
  const seenBefore = ready;
  ready = [];
  for (const file of offered) {
    const serial = file.className.match(/st-key-file-(\w+)/)[1];
    const button = file.querySelector("button");
    if (!button || button.disabled || fetched.has(serial)) continue;
    if (seenBefore.includes(serial)) {
      fetched.add(serial);
      button.click();
      return; // the click starts a run, which offers any other file anew
    }
    ready.push(serial);
  }
}

// Boxes and table cells report their values a moment after they lose focus. A link that gets ahead of a box's report
// leaves the new page blank. Any control that gets ahead of a cell's loses the cell, or is lost itself.
// So the first such click is held back, and made again once the report is in.
const LINKS = "[data-testid=stHeader] a, [data-testid=stTopNavPopover] a";
const CONTROLS = "a, button, label, [role=tab]";
const TABLES = "[data-testid=stDataFrame], [data-testid=portal]"; // an open cell is drawn in the portal
let usedBox = false;
let usedTable = false;

const pause = () => new Promise((resolve) => setTimeout(resolve, REPORT_DELAY));

async function holdBack(event) {
  if (!event.isTrusted || event.target.closest(TABLES)) return;
  const control = (usedTable && event.target.closest(CONTROLS)) || (usedBox && event.target.closest(LINKS));
  if (!control) return;
  event.stopPropagation(); // a tab opens as soon as it is pressed
  if (event.type !== "click") return;
  event.preventDefault();
  const awaitsRun = usedTable; // a cell is kept only by a run that reaches its table
  usedBox = usedTable = false;
  do await pause();
  while (awaitsRun && scriptState() && !atRest());
  control.click();
}

// Streamlit puts an open popover at the end of the document, so Tab would first cross the whole page.
function tabIntoPopover({ key, shiftKey, target }) {
  if (key !== "Tab" || shiftKey || !target.matches("[data-testid=stPopoverButton][aria-expanded=true]")) return;
  const panel = [...document.querySelectorAll("[data-testid=stPopoverBody]")].at(-1);
  panel?.setAttribute("tabindex", "-1");
  panel?.focus(); // the key then moves on from here
}

// Escape closes a popover before its box has lost the focus, and so before the box has reported what was typed.
function keepTypedText({ key, target }) {
  if (key !== "Escape" || !target.matches("[data-testid=stPopoverBody] :is(.stTextInput, .stTextArea) *")) return;
  target.blur();
  target.focus();
}

// A table that is wider than the window scrolls, which the keys can do only if it takes the focus.
function letKeysScrollTables() {
  for (const frame of document.querySelectorAll("[data-testid=stTable] :has(> table):not([tabindex])")) {
    if (frame.scrollWidth > frame.clientWidth) frame.tabIndex = 0;
  }
}

export default function ({ data, setStateValue }) {
  window.onbeforeunload = data.holdsUploads ? (event) => event.preventDefault() : null;
  if (!window.downloadWatch) {
    window.downloadWatch = setInterval(fetchFinishedFiles, LOOK_EVERY);
    setInterval(letKeysScrollTables, REPORT_DELAY);
    addEventListener("keydown", tabIntoPopover, true);
    addEventListener("keydown", keepTypedText, true);
    addEventListener("input", () => (usedBox = true), true);
    addEventListener("focusin", (event) => (usedTable ||= Boolean(event.target.closest(TABLES))), true);
    // On the document, where an open cell listens too: it still sees the press, and closes.
    for (const type of ["pointerdown", "mousedown", "click"]) document.addEventListener(type, holdBack, true);
  }
  narrow.onchange = () => setStateValue("narrow", narrow.matches);
  if (narrow.matches !== data.narrow) narrow.onchange();
  if (!scriptState() && !data.cannotFetch) setStateValue("cannotFetch", true);
}

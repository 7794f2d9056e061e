// Streamlit calls this again after every run, so it must be safe to repeat.

const LOOK_EVERY = 60; // ms
const BOX_DELAY = 250; // ms
const narrow = matchMedia("(width < 1100px)");
const fetched = new Set();
let ready = [];

// A file is fetched only if it outlasts a moment of rest, as a run that is queued may still replace it.
function fetchFinishedFiles() {
  const resting = document.querySelector("[data-test-script-state=notRunning]");
  const offered = resting ? document.querySelectorAll(".st-key-hidden-downloads [class*=st-key-file-]") : [];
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

// A box reports its value just after it loses focus. If that report follows a change of page, the new page stays
// blank, so the first click on a link after any typing waits for it.
let typed = false;

function holdBackLink(event) {
  const link = event.target.closest("[data-testid=stHeader] a, [data-testid=stTopNavPopover] a");
  if (!link || !typed) return;
  typed = false;
  event.preventDefault();
  event.stopPropagation();
  setTimeout(() => link.click(), BOX_DELAY);
}

export default function ({ data, setStateValue }) {
  window.onbeforeunload = data.holdsUploads ? (event) => event.preventDefault() : null;
  if (!window.downloadWatch) {
    window.downloadWatch = setInterval(fetchFinishedFiles, LOOK_EVERY);
    addEventListener("input", () => (typed = true), true);
    addEventListener("click", holdBackLink, true);
  }
  narrow.onchange = () => setStateValue("narrow", narrow.matches);
  if (narrow.matches !== data.narrow) narrow.onchange();
}

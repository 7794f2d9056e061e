// A row for each class: its admission rate by score alone, and under a policy.

const percent = (seats, base) => `${((100 * seats) / base).toFixed(1)}%`;
const count = (number) => number.toLocaleString("en");

// `policies` holds the seats of every policy that may be drawn, so that all share one scale.
function makeBars(root, { classes, target, note }, policies) {
  const highest = classes.map((c, n) => Math.max(c.before, ...policies.map((seats) => seats[n])) / c.base);
  const fullBar = Math.max(target, ...highest);
  const rows = classes.map((c) => {
    const row = root.querySelector("template").content.firstElementChild.cloneNode(true);
    row.style.setProperty("--colour", c.colour);
    row.querySelector(".name").textContent = row.querySelector(".name").title = c.name;
    row.querySelector(".before").style.transform = `scaleX(${c.before / c.base / fullBar})`;
    row.querySelector(".target").style.left = `${(100 * target) / fullBar}%`;
    return row;
  });
  root.querySelector(".bars").replaceChildren(...rows);
  root.querySelector(".note").textContent = note;

  return function drawBars(seats) {
    rows.forEach((row, n) => {
      const { before, base } = classes[n];
      row.querySelector(".now").style.transform = `scaleX(${seats[n] / base / fullBar})`;
      row.querySelector(".rate").textContent =
        `${percent(before, base)} → ${percent(seats[n], base)} · ${count(seats[n])} of ${count(base)}`;
    });
  };
}

const byId = id => document.getElementById(id);

/** A new element. Strings among the children become text, never markup. */
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new DataView(bytes.buffer);
}

function number(value, digits = 4) {
  if (!Number.isFinite(value)) return "–";
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return (plain ? String(rounded) : rounded.toExponential().replace("+", "")).replaceAll("-", "−");
}

const whole = value => (Number.isFinite(value) ? value.toLocaleString("en-US") : "–");

/** The SI multiple of a unit that suits values up to `largest`. */
function unitFor(largest, unit) {
  const thousands = Math.floor(Math.log10(largest) / 3 + 1e-9);
  const prefix = unit ? ["p", "n", "µ", "m", "", "k", "M", "G", "T"][thousands + 4] : undefined;
  return prefix === undefined ? { size: 1, name: unit } : { size: 1000 ** thousands, name: prefix + unit };
}

function quantity(value, unit) {
  const { size, name } = unitFor(Math.abs(value), unit);
  return `${number(value === null ? NaN : value / size)} ${name}`.trim();
}

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** The vector of point `i` in an array that holds three numbers for each. */
const vectorAt = (array, i) => [array[3 * i], array[3 * i + 1], array[3 * i + 2]];

/** The way from point `i` to point `j` of such an array. */
const wayBetween = (array, i, j) => [array[3 * j] - array[3 * i], array[3 * j + 1] - array[3 * i + 1], array[3 * j + 2] - array[3 * i + 2]];

/** The largest of 1, 2 and 5 times a power of ten that is not above a value. */
function roundBelow(value) {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([5, 2].find(factor => factor * decade <= value) ?? 1);
}

/** A small mark in a colour, to stand before a name. */
function swatch(className, colour) {
  const node = element("i", className);
  node.style.color = colour;
  return node;
}

/** What a run's summary implies for units. A static run's time is only the parameter of its load. */
const unitsOf = summary => ({
  perThickness: summary.dim === 2 && summary.section !== "axisymmetric" ? "/m" : "",
  time: summary.iterations > 0 ? "" : "s",
});

/** Calls the action of a key while a node has the focus. The browser keeps its own shortcuts. */
function onKeys(node, actions) {
  node.addEventListener("keydown", event => {
    const action = actions[event.key === "=" ? "+" : event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action(event);
  });
}

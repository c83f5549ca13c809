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
  return `${number(value === null ? NaN : value / size)} ${name}`;
}

// Opens each of BrowserTest's reports in a frame, works its controls, and posts what it saw.
const frame = document.body.appendChild(document.createElement("iframe"));
let errors = [];

/** Each report calls this before its own scripts. */
function watch(page) {
  page.addEventListener("error", event => errors.push(event.message));
  page.addEventListener("securitypolicyviolation", event => errors.push(event.blockedURI));
  page.addEventListener("pageshow", () => frame.dispatchEvent(new Event("shown")));
}

const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));
const next = (target, type) => new Promise(resolve => target.addEventListener(type, () => setTimeout(resolve), { once: true }));
const find = selector => frame.contentDocument.querySelector(selector);
const findAll = (selector, within = frame.contentDocument) => [...within.querySelectorAll(selector)];
const textsOf = (selector, within) => findAll(selector, within).map(node => node.textContent);

function send(target, kind, type, details) {
  target.dispatchEvent(new frame.contentWindow[kind](type, { bubbles: true, cancelable: true, ...details }));
}

const press = (target, key, shiftKey) => send(target, "KeyboardEvent", "keydown", { key, shiftKey });

function choose(id, value) {
  const control = find("#" + id);
  if (control.type === "checkbox") control.checked = value;
  else control.value = [...(control.options ?? [])].find(option => option.text === value)?.value ?? value;
  send(control, "Event", "input");
}

function drag(dx, dy) {
  send(find("#picture"), "PointerEvent", "pointerdown", { clientX: 100, clientY: 100, buttons: 1 });
  send(find("#picture"), "PointerEvent", "pointermove", { clientX: 100 + dx, clientY: 100 + dy, buttons: 1 });
}

async function resize(width) {
  const resized = next(frame.contentWindow, "resize");
  frame.width = width;
  await resized;
}

const pixelsOf = (canvas = find("#picture")) => new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);

/** How many pixels, other than faint ones, pass a test of their red, green and blue. */
function count(test, canvas) {
  const pixels = pixelsOf(canvas);
  let found = 0;
  for (let at = 0; at < pixels.length; at++) if (pixels[at] >>> 24 >= 160 && test(pixels[at] & 255, (pixels[at] >> 8) & 255, (pixels[at] >> 16) & 255)) found++;
  return found;
}

const countOf = (rgb, canvas) => count((r, g, b) => r === rgb[0] && g === rgb[1] && b === rgb[2], canvas);
const countRed = () => count((r, g, b) => r > 1.8 * g && r > 1.5 * b);
const countMarked = () => countOf([214, 16, 156]);

/** The names of those actions that change a canvas. */
async function changesOf(actions, canvas) {
  const changes = [];
  let before = pixelsOf(canvas);
  for (const [name, act] of actions) {
    act();
    await pause(0);
    const after = pixelsOf(canvas);
    if (after.some((pixel, at) => pixel !== before[at])) changes.push(name);
    before = after;
  }
  return changes;
}

function workControls() {
  const settings = { field: "Von_Mises", frame: 1, magnify: 5, show: "intact", "cut-axis": 1, cut: 20, model: "whole" };
  return changesOf([
    ...Object.entries(settings).filter(([id]) => find("#" + id).offsetParent).map(([id, value]) => [id, () => choose(id, value)]),
    ["drag", () => drag(60, 20)],
    ...["ArrowLeft", "+", "0"].map(key => [key, () => press(find("#picture"), key)]),
  ]);
}

/** Measures the bodies' silhouette. The axes and the scale bar are darker than any of them, and less red. */
function silhouette() {
  const [pixels, { width }] = [pixelsOf(), find("#picture")];
  const isBody = pixel => pixel >>> 24 === 255 && (pixel & 255) > 62;
  const rows = new Set();
  let [left, right, area, lopsided] = [width, 0, 0, 0];
  for (let at = 0; at < pixels.length; at++) {
    if (!isBody(pixels[at])) continue;
    rows.add(Math.floor(at / width));
    [left, right, area] = [Math.min(left, at % width), Math.max(right, at % width), area + 1];
    if (pixels[at] !== pixels[at + width - 2 * (at % width)]) lopsided++;
  }
  const [top, bottom] = [Math.min(...rows), Math.max(...rows)];
  const [across, high] = [right - left + 1, bottom - top + 1];
  let offDisc = 0;
  for (let y = top; y <= bottom; y++) {
    for (let x = left; x <= right; x++) if (isBody(pixels[y * width + x]) !== Math.hypot(x - (left + right) / 2, y - (top + bottom) / 2) < across / 2) offDisc++;
  }
  return { across, aspect: across / high, filled: area / (across * high), emptyRows: 1 - rows.size / high, offDisc: offDisc / area, lopsided: lopsided / area };
}

/** Turns a solid from the first view to the one along y. */
const fromTheFront = () => (find("#cut-control").hidden || drag(90, -63), silhouette());

function colourBar(field) {
  choose("field", field);
  return textsOf("#legend-name, #legend-ticks span");
}

async function play() {
  find("#play").click();
  const labels = [find("#play").textContent];
  send(find("#frame"), "PointerEvent", "pointerdown");
  const held = find("#frame").value;
  await pause(200);
  return [...labels, find("#play").textContent, find("#frame").value === held ? "still" : "moved"];
}

async function leaveAndComeBack() {
  choose("field", "Pressure");
  choose("frame", 1);
  const left = next(frame, "load");
  frame.contentWindow.location.assign("/elsewhere");
  await left;
  const returned = next(frame, "shown");
  frame.contentWindow.history.back();
  await returned;
  await pause(50);
  return { field: find("#field").value, frame: find("#frame").value, bar: find("#legend-name").textContent, time: find("#time").textContent };
}

async function plane() {
  const keys = findAll(".keys button");
  const seen = {
    marked: countMarked(),
    colours: Object.fromEntries(keys.map(key => [key.childNodes[1].textContent.trim(), key.firstChild.style.color])),
    bars: Object.fromEntries(["Phasefield", "Pressure", "Velocity"].map(field => [field, colourBar(field)])),
    changes: await workControls(),
  };
  choose("field", "Body");
  press(find("#picture"), "-");
  press(find("#picture"), "-");
  await resize(360);
  const zoomed = silhouette().across;
  press(find("#picture"), "0");
  seen.zoomAfterResize = zoomed / silhouette().across;
  seen.clipped = findAll(".keys, .keys > *, #legend-ticks span, #picture, .controls > *")
    .filter(node => node.getBoundingClientRect().right > 360 || (node.matches(".keys") && node.scrollHeight > node.clientHeight))
    .map(node => node.textContent);
  choose("field", "Von_Mises");
  return { ...seen, lopsided: silhouette().lopsided, play: await play(), back: await leaveAndComeBack() };
}

async function failed() {
  const marked = countMarked();
  const last = colourBar("Von_Mises").at(-1);
  choose("frame", 1);
  return { marked, tops: [last, colourBar("Von_Mises").at(-1)], changes: await workControls() };
}

function pair() {
  const look = () => [[[120, 160, 210], [232, 160, 90]].filter(rgb => countOf(rgb) > 1000).length, countOf([122, 43, 184])];
  const both = look();
  find("#parts input").click();
  const one = look();
  return { bodyColours: [both[0], one[0]], arrows: [both[1], one[1]] };
}

function tool() {
  const grey = () => count((r, g, b) => Math.abs(g - r) < 21 && Math.abs(b - r) < 21) / pixelsOf().length;
  choose("field", "Von_Mises");
  const without = grey();
  choose("frame", 1);
  return { grey: [without, grey()] };
}

function spalled3() {
  const seen = { show: find("#show").value, red: countRed() };
  choose("show", "all");
  return { ...seen, redWhenOpaque: countRed() };
}

async function tables() {
  const reading = () => textsOf("#explored .keys b").map(text => Number(text.replace("−", "-")));
  const mouse = (type, x, y) => {
    const over = find("#explored .u-over");
    const { left, top } = over.getBoundingClientRect();
    send(over, "MouseEvent", type, { clientX: left + x, clientY: top + y, button: 0, movementX: 1 });
  };
  const seen = { first: find("#explored").innerText, fragment: textsOf("#fragments tr:nth-child(2) td") };
  press(find("#explored .plot"), "Home");
  seen.spring = [1, 2, 3, 4].map(() => (press(find("#explored .plot"), "ArrowRight", true), reading()));

  for (const [id, value] of [["reverse-x", false], ["reverse-y", false], ["explore-x", "Calls"], ["explore-y", "ram.Uz"]]) choose(id, value);
  await pause(0);
  mouse("mousemove", 200, 50);
  seen.acrossTables = reading();
  await pause(0);
  const actions = [
    ...["+", "0"].map(key => [key, () => press(find("#explored .plot"), key)]),
    ["drag", () => [["mousedown", 200], ["mousemove", 300], ["mouseup", 300]].forEach(([type, x]) => mouse(type, x, 50))],
    ["dblclick", () => mouse("dblclick", 200, 50)],
    ["hide", () => find("#explored .keys button").click()],
  ];
  seen.plotChanges = await changesOf(actions, find("#explored canvas"));
  const stresses = findAll(".card").find(card => card.textContent.startsWith("b: stress"));
  seen.equalCurves = findAll(".stroke", stresses).map(key => countOf(key.style.color.match(/\d+/g).map(Number), stresses.querySelector("canvas")));
  return seen;
}

const split = () => ({ field: find("#field").value, show: find("#show").value, ...fromTheFront() });
const revolved = () => (choose("field", "Von_Mises"), choose("model", "whole"), silhouette());
const visits = {
  ...{ plane, failed, revolved, pair, spalled3, tables, frameless: () => ({}), tool2: tool, tool3: tool, split2: split, split3: split },
  ...{ squashed2: fromTheFront, squashed3: fromTheFront, ball2: fromTheFront, ball3: fromTheFront },
};

addEventListener("load", async () => {
  const seen = {};
  for (const [name, visit] of Object.entries(visits)) {
    errors = [];
    const loaded = next(frame, "load");
    Object.assign(frame, { width: 700, height: 500, src: "/" + name });
    await loaded;
    const page = frame.contentDocument;
    seen[name] = { errors, title: page.title, text: page.body.innerText + textsOf("option"), plots: findAll(".uplot").length, images: page.images.length };
    try {
      Object.assign(seen[name], await visit());
    } catch (error) {
      errors.push(`${error} ${error.stack}`);
    }
  }
  await fetch("/seen", { method: "POST", body: JSON.stringify(seen) });
});

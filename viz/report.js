// Makes the report's pictures explorable. Without it the page still shows everything but the elements' tables.
"use strict";

function make(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

// Pans and zooms by moving the viewBox. Returns a function that brings an element into view.
function addZoom(figure, svg, tools) {
  const { width, height } = svg.viewBox.baseVal;
  const view = { x: 0, y: 0, scale: 1 };
  const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
  const apply = () => {
    view.x = clamp(view.x, 0, width - width / view.scale);
    view.y = clamp(view.y, 0, height - height / view.scale);
    svg.setAttribute("viewBox", `${view.x} ${view.y} ${width / view.scale} ${height / view.scale}`);
    figure.classList.toggle("zoomed", view.scale > 1);
  };
  // The point at these fractions of the picture's width and height stays where it is.
  const zoom = (factor, across = 0.5, down = 0.5) => {
    const scale = clamp(view.scale * factor, 1, 16);
    view.x += across * width * (1 / view.scale - 1 / scale);
    view.y += down * height * (1 / view.scale - 1 / scale);
    view.scale = scale;
    apply();
  };
  const zoomAt = (event, factor) => {
    const box = svg.getBoundingClientRect();
    event.preventDefault();
    zoom(factor, (event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height);
  };
  const pan = (right, down) => {
    const unit = width / view.scale / svg.getBoundingClientRect().width;
    view.x += right * unit;
    view.y += down * unit;
    apply();
  };

  for (const [text, label, factor] of [["−", "Zoom out", 1 / 1.5], ["+", "Zoom in", 1.5], ["Fit", "Show all", 0]]) {
    const button = tools.appendChild(make("button", "", text));
    button.setAttribute("aria-label", label);
    button.addEventListener("click", () => zoom(factor));
  }
  // A plain wheel is left to scroll the page. A pinch on a touchpad arrives with ctrlKey set.
  svg.addEventListener("wheel", (event) => {
    if (event.ctrlKey || event.metaKey) zoomAt(event, Math.exp(-clamp(event.deltaY, -40, 40) / 120));
  }, { passive: false });
  svg.addEventListener("dblclick", (event) => zoomAt(event, 2));
  let grip = null;
  svg.addEventListener("pointerdown", (event) => { grip = view.scale > 1 ? event : null; });
  window.addEventListener("pointermove", (event) => {
    if (!grip) return;
    pan(grip.clientX - event.clientX, grip.clientY - event.clientY);
    grip = event;
  });
  for (const end of ["pointerup", "pointercancel"]) window.addEventListener(end, () => { grip = null; });
  figure.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const factor = { "+": 1.5, "=": 1.5, "-": 1 / 1.5, 0: 0 }[event.key];
    if (factor !== undefined) zoom(factor);
    const step = { ArrowLeft: [-60, 0], ArrowRight: [60, 0], ArrowUp: [0, -60], ArrowDown: [0, 60] }[event.key];
    if (step && view.scale > 1 && !event.defaultPrevented) {
      event.preventDefault();
      pan(...step);
    }
  });

  return (element) => {
    const outer = svg.getBoundingClientRect();
    const inner = element.getBoundingClientRect();
    const excess = (low, high) => Math.min(0, inner[low] - outer[low] - 20) + Math.max(0, inner[high] - outer[high] + 20);
    pan(excess("left", "right"), excess("top", "bottom"));
  };
}

function readOrder(figure) {
  const nodes = new Map();
  for (const shape of figure.querySelectorAll(".element")) {
    const box = shape.querySelector("rect");
    const [x, y, width, height] = ["x", "y", "width", "height"].map((name) => Number(box.getAttribute(name)));
    nodes.set(shape.dataset.element, { shape, x: x + width / 2, y: y + height / 2, above: [], below: [] });
  }
  for (const template of figure.querySelectorAll("template")) nodes.get(template.dataset.element).card = template.content;
  for (const line of figure.querySelectorAll(".cover")) {
    const lower = nodes.get(line.dataset.lower);
    const upper = nodes.get(line.dataset.upper);
    lower.above.push({ line, node: upper });
    upper.below.push({ line, node: lower });
  }
  return [...nodes.values()];
}

// Marks everything strictly on one side of `start`, and returns how many elements that is.
function light(start, side) {
  const reached = new Set([start]);
  for (const from of reached) {
    for (const { line, node } of from[side]) {
      line.classList.add(side);
      node.shape.classList.add(side);
      reached.add(node);
    }
  }
  return reached.size - 1;
}

// Puts the card where it hides the fewest lit elements, and then as near to `shape` as it can be.
function placeCard(card, shape, figure) {
  const target = shape.getBoundingClientRect();
  const lit = [...figure.querySelectorAll(".element.above, .element.below")].map((e) => e.getBoundingClientRect());
  const { offsetWidth: width, offsetHeight: height } = card;
  const { clientWidth, clientHeight } = document.documentElement;
  const [x, y] = [(target.left + target.right - width) / 2, (target.top + target.bottom - height) / 2];
  let best = { cost: Infinity };
  for (const across of [x, ...[18, 90, 180, 300].flatMap((gap) => [target.right + gap, target.left - gap - width])]) {
    for (const down of [y, target.bottom + 12, target.top - 12 - height]) {
      const left = Math.max(4, Math.min(across, clientWidth - width - 4));
      const top = Math.max(4, Math.min(down, clientHeight - height - 4));
      const hides = (box) => box.right > left && box.left < left + width && box.bottom > top && box.top < top + height;
      const cost = 1e6 * hides(target) + 1e3 * lit.filter(hides).length + Math.hypot(left - x, top - y);
      if (cost < best.cost) best = { cost, left, top };
    }
  }
  card.style.left = `${best.left}px`;
  card.style.top = `${best.top}px`;
}

function neighbour(nodes, from, key) {
  const beside = (sign) => nodes.filter((node) => Math.abs(node.y - from.y) < 1 && sign * (node.x - from.x) > 0);
  const along = (side) => from[side].map(({ node }) => node);
  const candidates = { ArrowUp: along("above"), ArrowDown: along("below"), ArrowLeft: beside(-1), ArrowRight: beside(1) }[key];
  if (!candidates) return null;
  return candidates.sort((a, b) => Math.abs(a.x - from.x) - Math.abs(b.x - from.x))[0] ?? from;
}

function addExplorer(figure, nodes, reveal) {
  const card = figure.appendChild(make("div", "card"));
  card.setAttribute("role", "status");
  card.hidden = true;
  figure.classList.toggle("dense", nodes.length > 90);
  let current = null;
  const show = (node) => {
    for (const marked of figure.querySelectorAll(".above, .below, .current")) {
      marked.classList.remove("above", "below", "current");
    }
    current = node;
    figure.classList.toggle("lit", Boolean(node));
    card.hidden = !node;
    if (!node) return;
    node.shape.classList.add("current");
    const counts = make("p", "facts", "drawn: ");
    counts.append(make("span", "up", `▲ ${light(node, "above")} above`), make("span", "down", `▼ ${light(node, "below")} below`));
    card.replaceChildren(node.card.cloneNode(true), counts);
    card.classList.toggle("long", card.querySelectorAll("tr").length > 28);
    placeCard(card, node.shape, figure);
  };
  window.addEventListener("scroll", () => current && placeCard(card, current.shape, figure), { passive: true });

  // The diagram is one stop for the Tab key, at first its lowest element.
  let stop = nodes.at(-1);
  for (const node of nodes) {
    const { shape } = node;
    shape.setAttribute("tabindex", node === stop ? "0" : "-1");
    shape.setAttribute("role", "img");
    shape.setAttribute("aria-label", node.card.querySelector(".label").textContent);
    shape.querySelector("title")?.remove();
    shape.addEventListener("pointerenter", () => show(node));
    shape.addEventListener("pointerleave", () => show(stop.shape === document.activeElement ? stop : null));
    shape.addEventListener("blur", () => show(null));
    shape.addEventListener("focus", () => {
      stop.shape.setAttribute("tabindex", "-1");
      shape.setAttribute("tabindex", "0");
      stop = node;
      reveal(shape);
      show(node);
    });
    shape.addEventListener("keydown", (event) => {
      if (event.key === "Escape") show(null);
      const next = event.altKey ? null : neighbour(nodes, node, event.key);
      if (!next) return;
      event.preventDefault();
      next.shape.focus();
    });
  }
}

for (const figure of document.querySelectorAll("figure")) {
  const svg = figure.querySelector("svg");
  // As a tooltip the title would cover the elements' cards.
  const title = svg.querySelector(":scope > title");
  svg.setAttribute("role", "group");
  svg.setAttribute("aria-label", title.textContent);
  title.remove();
  const nodes = readOrder(figure);
  const hint = nodes.length > 0 ? "Point at an element, or Tab to it and use the arrow keys. " : "";
  const tools = figure.appendChild(make("div", "tools"));
  tools.append(make("span", "", `${hint}Ctrl and the wheel zoom; dragging pans.`));
  const reveal = addZoom(figure, svg, tools);
  if (nodes.length > 0) addExplorer(figure, nodes, reveal);
}

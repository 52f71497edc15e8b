// Steps through one run, or through two on the same input. Users' names reach the page only as
// text nodes.
"use strict";

const byId = (id) => document.getElementById(id);
const MOST_SHOWN = 120;
// A picture shrinks to fit its panel, but no further than this. Then the panel scrolls.
const LEAST_SCALE = 0.65;

function shape(parent, tag, attributes, text) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  if (text !== undefined) made.textContent = text;
  return parent.appendChild(made);
}

function element(parent, tag, className, text) {
  return parent.appendChild(Object.assign(document.createElement(tag), {className, textContent: text}));
}

function brief(text) {
  const characters = [...text];
  return characters.length > 18 ? characters.slice(0, 17).join("") + "…" : text;
}

function textWidth(text, size) {
  const ems = (character) => (character >= "\u2E80" || "mwMW@".includes(character) ? 1 : 0.62);
  return text ? [...brief(text)].reduce((sum, character) => sum + ems(character) * size, size) : 0;
}

function drawState(group, className, text, x, y) {
  if (!text) return;
  const width = textWidth(text, 11);
  const state = shape(group, "g", {class: className, transform: `translate(${x} ${y})`});
  shape(state, "rect", {x: -width / 2, y: -8, width, height: 16, rx: 4});
  shape(state, "text", {}, brief(text));
}

// Draws {label, parent, opening, closing, note} nodes, which are in document order, and gives
// their groups.
function drawForest(holder, nodes) {
  const foot = nodes.some(({note}) => note) ? 28 : 12;
  const places = nodes.map(({label, opening, closing, note}) => {
    const width = Math.max(textWidth(label, 13), textWidth(note, 11), 20);
    const [before, after] = [textWidth(opening, 11), textWidth(closing, 11)];
    return {width, before, after, room: before + width + after + 14, used: 0};
  });
  const top = {used: 4};
  for (let at = nodes.length; at-- > 0;) {
    places[at].room = Math.max(places[at].room, places[at].used);
    if (nodes[at].parent >= 0) places[nodes[at].parent].used += places[at].room;
  }
  const svg = shape(holder, "svg", {});
  const lines = shape(svg, "g", {});
  let height = 1;
  const groups = nodes.map(({label, parent, opening, closing, note, sign}, at) => {
    const place = places[at];
    const above = parent < 0 ? top : places[parent];
    const left = above.used;
    above.used += place.room;
    place.used = left + (place.room - place.used) / 2;
    place.x = left + (place.room + place.before - place.after) / 2;
    place.y = parent < 0 ? 16 : above.y + foot + 30;
    height = Math.max(height, place.y + foot + 4);
    if (sign) return shape(svg, "text", {class: "sign", x: place.x, y: place.y}, label);
    if (parent >= 0) shape(lines, "line", {x1: above.x, y1: above.y + foot, x2: place.x, y2: place.y - 12});
    if (foot > 12 && nodes[at + 1]?.parent === at) {
      shape(lines, "line", {x1: place.x, y1: place.y, x2: place.x, y2: place.y + foot});
    }
    const group = shape(svg, "g", {transform: `translate(${place.x} ${place.y})`});
    shape(group, "title", {}, label);
    shape(group, "rect", {x: -place.width / 2, y: -12, width: place.width, height: 24, rx: 6});
    shape(group, "text", {}, brief(label));
    drawState(group, "opening", opening, -(place.width + place.before) / 2 - 3, 0);
    drawState(group, "closing", closing, (place.width + place.after) / 2 + 3, 0);
    drawState(group, "note", note, 0, 21);
    return group;
  });
  svg.setAttribute("viewBox", `0 0 ${top.used + 4} ${height}`);
  return groups;
}

function fit(holder) {
  const svg = holder.querySelector("svg");
  if (!svg) return;
  const {width, height} = svg.viewBox.baseVal;
  const tall = holder.offsetHeight - (svg.previousElementSibling?.offsetHeight ?? 0) - 8;
  const scale = Math.max(LEAST_SCALE, Math.min(4 / 3, (holder.offsetWidth - 2) / width, tall / height));
  svg.setAttribute("width", width * scale);
  svg.setAttribute("height", height * scale);
}

function centre(holder, part) {
  if (!part) return;
  const [box, frame] = [part.getBoundingClientRect(), holder.getBoundingClientRect()];
  holder.scrollBy(box.x - frame.x + (box.width - frame.width) / 2, box.y - frame.y + (box.height - frame.height) / 2);
}

function addMemory(nodes, memories, root) {
  const most = nodes.length + MOST_SHOWN;
  for (const todo = [[root, -1]]; todo.length > 0;) {
    const [id, parent] = todo.pop();
    const {label, children} = memories[id];
    const cut = nodes.length >= most && children.length > 0;
    if (!cut) todo.push(...children.map((child) => [child, nodes.length]).reverse());
    nodes.push({label: cut ? "…" : label, parent});
  }
}

function showStore(holder, run, {test, memory, top}) {
  holder.replaceChildren();
  if (test || memory >= 0) {
    const nodes = [];
    addMemory(nodes, run.memories, test ? test.left : memory);
    if (test) {
      element(holder, "div", "outcome", test.text);
      nodes.push({label: test.sign, parent: -1, sign: true});
      addMemory(nodes, run.memories, test.right);
    }
    drawForest(holder, nodes);
    fit(holder);
    return;
  }
  // A VTAM has no memory before its first step, nor where no rule applies.
  if (run.memories.length > 0) return;
  let shown = 0;
  for (let at = top; at >= 0 && shown++ <= MOST_SHOWN; at = run.stack[at].below) {
    element(holder, "p", "", shown > MOST_SHOWN ? "…" : run.stack[at].symbol);
  }
  element(holder, "p", "", "⊥");
}

function drawKey(holder, nodes) {
  const has = (text) => nodes.some((node) => node[text]);
  const onEvents = has("opening");
  if (onEvents) element(holder, "span", "opening", "state after opening");
  if (has("closing")) element(holder, "span", "closing", onEvents ? "state after closing" : "state after the letter");
  if (has("note")) element(holder, "span", "note", onEvents ? "node state" : "state");
}

// The panels of one run. `show` takes the number of events that are read.
function viewOf(article) {
  const part = (id) => byId(article.dataset.prefix + id);
  const run = JSON.parse(part("run").textContent);
  const groups = drawForest(part("input"), run.nodes);
  drawKey(article.querySelector(".key"), run.nodes);
  function show(time) {
    const current = run.steps.findLastIndex((step) => step.time <= time);
    const step = run.steps[current];
    const verdict = current < run.steps.length - 1 ? "" : run.accepted ? "accepted" : "rejected";
    part("rule").textContent = step.text;
    part("rule").className = `rule ${verdict}`;
    const reached = (when) => when >= 0 && when <= current;
    run.nodes.forEach(({opened, closed}, at) => {
      const here = verdict === "rejected" ? "failed" : "current";
      const progress = reached(closed) ? "done" : reached(opened) ? "open" : "ahead";
      const states = (reached(opened) ? " opened" : "") + (reached(closed) ? " closed" : "");
      groups[at].setAttribute("class", (at === step.node ? here : progress) + states);
    });
    for (const lit of article.querySelectorAll(".lit")) lit.classList.remove("lit");
    // An edge may be drawn in two halves, with its label between them.
    for (const id of step.lit) {
      for (const ending of ["", "_from", "_label"]) part(id + ending)?.classList.add("lit");
    }
    showStore(part("store"), run, step);
    [part("input"), part("automaton")].forEach(fit);
    centre(part("input"), groups[Math.max(step.node, 0)]);
    centre(part("automaton"), step.lit.map(part).find(Boolean));
  }
  return {times: run.steps.map(({time}) => time), show};
}

const views = [...document.querySelectorAll("article")].map(viewOf);
const times = [...new Set(views.flatMap((view) => view.times))].sort((a, b) => a - b);
const last = times.length - 1;
let current = 0;

function show(wanted) {
  current = Math.max(0, Math.min(last, wanted));
  byId("slider").value = current;
  byId("position").textContent = `${current} / ${last}`;
  for (const view of views) view.show(times[current]);
}

const moves = {first: () => 0, back: () => current - 1, next: () => current + 1, last: () => last};
for (const [id, target] of Object.entries(moves)) byId(id).onclick = () => show(target());
byId("slider").max = last;
byId("slider").oninput = (event) => show(Number(event.target.value));
document.onkeydown = (event) => {
  const target = {Home: moves.first, ArrowLeft: moves.back, ArrowRight: moves.next, End: moves.last}[event.key];
  if (!target || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(target());
};
window.onresize = () => show(current);
show(0);

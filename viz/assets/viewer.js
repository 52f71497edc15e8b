// Steps through a run. Users' names reach the page only as text nodes.
"use strict";

const run = JSON.parse(document.getElementById("run").textContent);
const byId = (id) => document.getElementById(id);
const MOST_SHOWN = 120;

function shape(parent, tag, attributes, text) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  if (text !== undefined) made.textContent = text;
  return parent.appendChild(made);
}

function brief(text) {
  const characters = [...text];
  return characters.length > 18 ? characters.slice(0, 17).join("") + "…" : text;
}

// Draws {label, parent, note} nodes, which are in document order, and gives their groups.
function drawForest(holder, nodes) {
  const places = nodes.map(({label, note}) => {
    const width = 14 + 8 * [...brief(label)].length;
    return {width, room: width + 8 + (note ? 14 * [...brief(note)].length : 0), used: 0};
  });
  const top = {used: 4};
  for (let at = nodes.length; at-- > 0;) {
    places[at].room = Math.max(places[at].room, places[at].used);
    if (nodes[at].parent >= 0) places[nodes[at].parent].used += places[at].room;
  }
  const svg = shape(holder, "svg", {});
  const lines = shape(svg, "g", {});
  let height = 0;
  const groups = nodes.map(({label, parent}, at) => {
    const place = places[at];
    const above = parent < 0 ? top : places[parent];
    const left = above.used;
    above.used += place.room;
    place.used = left + (place.room - place.used) / 2;
    place.x = left + place.room / 2;
    place.y = parent < 0 ? 16 : above.y + 44;
    height = Math.max(height, place.y + 16);
    if (parent >= 0) shape(lines, "line", {x1: above.x, y1: above.y, x2: place.x, y2: place.y});
    const group = shape(svg, "g", {transform: `translate(${place.x} ${place.y})`});
    shape(group, "title", {}, label);
    shape(group, "rect", {x: -place.width / 2, y: -12, width: place.width, height: 24, rx: 6});
    shape(group, "text", {}, brief(label));
    shape(group, "text", {class: "note", x: place.width / 2 + 3});
    return group;
  });
  svg.setAttribute("width", top.used + 4);
  svg.setAttribute("height", height);
  return groups;
}

function showStore(step) {
  const holder = byId("store");
  holder.replaceChildren();
  const line = (text) => (holder.appendChild(document.createElement("p")).textContent = text);
  if (step.memory >= 0) {
    const nodes = [];
    for (const todo = [[step.memory, -1]]; todo.length > 0;) {
      const [id, parent] = todo.pop();
      const {label, children} = run.memories[id];
      const cut = nodes.length >= MOST_SHOWN && children.length > 0;
      if (!cut) todo.push(...children.map((child) => [child, nodes.length]).reverse());
      nodes.push({label: cut ? "…" : label, parent});
    }
    drawForest(holder, nodes);
    return;
  }
  let shown = 0;
  for (let at = step.top; at >= 0 && shown++ <= MOST_SHOWN; at = run.stack[at].below) {
    line(shown > MOST_SHOWN ? "…" : run.stack[at].symbol);
  }
  line("⊥");
}

const groups = drawForest(byId("input"), run.nodes);
const last = run.steps.length - 1;
let current = 0;

function show(wanted) {
  current = Math.max(0, Math.min(last, wanted));
  const step = run.steps[current];
  byId("slider").value = current;
  byId("position").textContent = `${current} / ${last}`;
  byId("rule").textContent = step.text;
  byId("rule").className = current < last ? "" : run.accepted ? "accepted" : "rejected";
  run.nodes.forEach(({opened, closed, note}, at) => {
    const reached = (when) => when >= 0 && when <= current;
    const here = current < last || run.accepted ? "current" : "failed";
    groups[at].setAttribute("class", at === step.node ? here : reached(closed) ? "done" : reached(opened) ? "open" : "ahead");
    groups[at].lastChild.textContent = reached(closed) ? brief(note) : "";
  });
  if (step.node >= 0) {
    const box = groups[step.node].getBoundingClientRect();
    const frame = byId("input").getBoundingClientRect();
    byId("input").scrollBy(box.x - frame.x - frame.width / 2, box.y - frame.y - frame.height / 2);
  }
  for (const lit of document.querySelectorAll(".lit")) lit.classList.remove("lit");
  for (const id of step.lit) byId(id)?.classList.add("lit");
  showStore(step);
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
show(0);

// Joins the two automata, the input and the buttons.
import {button, byId, download, element} from "./elements.js";
import {asking, cancelAll, running} from "./engines.js";
import {Pane} from "./pane.js";
import {Figure, inputButtons, showWords} from "./report.js";
import {keep, linkTo, linkedState, stopKeeping, storedState} from "./state.js";

const FIRST_VISIT = {spec: GALLERY.find(({name}) => name === "dtd-sta.json").spec, input: "a(a(b), b)"};

// Undefined while there is nothing to run.
let input;
let restoring = false;

const [a, b] = ["A", "B"].map((name) => {
  const pane = new Pane(name, () => edited(pane), chooseInput);
  byId("panes").append(pane.root);
  return pane;
});
const runs = new Map([a, b].map((pane) => {
  const run = {words: element("div", {ariaLive: "polite"}), figure: new Figure(`run-${pane.name}`)};
  run.root = element("div", {id: `run-${pane.name}`, hidden: true}, element("h3", {}, pane.name), run.words, run.figure.root);
  byId("runs").append(run.root);
  return [pane, run];
}));
const resultFigure = new Figure("result");
byId("result").append(resultFigure.root);

function state() {
  return {spec: a.editor.text, other: b.root.hidden ? undefined : b.editor.text, input};
}

function changed() {
  byId("link").hidden = true;
  if (!restoring) keep(state());
}

function edited(pane) {
  byId("result").classList.add("stale");
  changed();
  showRun(pane);
}

async function showRun(pane) {
  const {root, words, figure} = runs.get(pane);
  const key = `run of ${pane.name}`;
  if (input === undefined || pane.blank || pane.root.hidden) {
    running.forget(key);
    root.hidden = true;
    return;
  }
  const request = pane.request("run", {input});
  const reply = await running.ask(key, request);
  if (!reply) return;
  root.hidden = false;
  showWords(words, reply);
  figure.show(request, reply);
}

function setInput(text) {
  input = text;
  changed();
  showRun(a);
  showRun(b);
}

function chooseInput(text) {
  byId("input").value = text;
  setInput(text);
  byId("input").focus();
}

function showSecond(wanted) {
  b.root.hidden = !wanted;
  byId("second").ariaPressed = wanted;
  document.body.classList.toggle("two", wanted);
  edited(b);
}

function restore({spec = "", other, input: text}) {
  restoring = true;
  stopKeeping();
  input = undefined;
  a.editor.text = spec;
  b.editor.text = other ?? "";
  showSecond(other !== undefined);
  byId("input").value = text ?? "";
  setInput(text);
  asking.forget("question");
  byId("result").hidden = true;
  restoring = false;
}

function editOn(pane, spec) {
  if (pane === b) showSecond(true);
  pane.editor.text = spec;
  pane.editor.focus();
  pane.root.scrollIntoView({block: "nearest"});
}

function showResult(title, request, reply) {
  const {spec, inputs = []} = reply;
  byId("result").hidden = false;
  byId("result-title").textContent = title;
  showWords(byId("result-words"), reply);
  byId("result-inputs").replaceChildren(...inputButtons(inputs, chooseInput));
  byId("result-tools").replaceChildren();
  if (spec) {
    byId("result-tools").append(
      ...[a, b].map((pane) => button(`Edit as ${pane.name}`, () => editOn(pane, spec))),
      button("Download JSON", () => download("result.json", spec)),
    );
  }
  resultFigure.show(request, reply);
  byId("result").scrollIntoView({block: "nearest"});
}

async function ask({dataset, textContent: title}) {
  if ("both" in dataset && (b.root.hidden || b.blank)) {
    showSecond(true);
    b.editor.focus();
    return;
  }
  const texts = {spec: a.editor.text, other: b.editor.text};
  const parameters = Object.fromEntries(new FormData(byId("commands")));
  const request = {...parameters, ...texts, command: dataset.command, input: input ?? ""};
  const reply = await asking.ask("question", request);
  if (!reply) return;
  showResult(title, request, reply);
  byId("result").classList.toggle("stale", texts.spec !== a.editor.text || texts.other !== b.editor.text);
}

for (const command of document.querySelectorAll("[data-command]")) {
  command.type = "button";
  command.onclick = () => ask(command);
}
byId("input").oninput = ({target}) => setInput(target.value.trim() === "" ? undefined : target.value);
byId("run").onclick = () => setInput(byId("input").value);
byId("second").onclick = () => showSecond(b.root.hidden);
byId("swap").onclick = () => ([a.editor.text, b.editor.text] = [b.editor.text, a.editor.text]);
byId("cancel").onclick = cancelAll;
byId("share").onclick = () => {
  const link = Object.assign(byId("link"), {hidden: false, value: linkTo(state())});
  link.select();
  // Where the clipboard is forbidden, the link is left selected.
  navigator.clipboard?.writeText(link.value).catch(() => {});
};
addEventListener("keydown", ({key}) => key === "Escape" && !byId("status").hidden && cancelAll());
addEventListener("hashchange", () => linkedState() && restore(linkedState()));
restore(linkedState() ?? storedState() ?? FIRST_VISIT);

// One automaton: its editor, and the picture, remarks and examples that follow it.
import {Editor} from "./editor.js";
import {download, element, fromTemplate} from "./elements.js";
import {OUTCOMES} from "./engine.js";
import {AUTOMATIC_SECONDS, asking, drawing, running} from "./engines.js";
import {readFile} from "./files.js";
import {Figure, inputButtons, showWords} from "./report.js";

const EXAMPLES = {first: "6", seconds: 2};

export class Pane {
  root = fromTemplate("pane");
  #figure;
  #chooseInput;

  constructor(name, onEdit, chooseInput) {
    this.name = name;
    this.#chooseInput = chooseInput;
    this.root.id = `pane-${name}`;
    this.#part("name").textContent = this.root.ariaLabel = `Automaton ${name}`;
    this.#figure = new Figure(name);
    this.#part("drawn").prepend(this.#figure.root);
    this.editor = new Editor(this.#part("editor"), `Spec of ${name}`, () => {
      this.#part("file-words").replaceChildren();
      this.#redraw();
      onEdit();
    });
    this.#offer("specs", GALLERY);
    this.#part("gallery").onchange = ({target}) => (this.editor.text = target.selectedOptions[0].spec);
    this.#part("open").onclick = () => this.#part("file").click();
    this.#part("file").onchange = ({target}) => this.#open(target.files[0]).finally(() => (target.value = ""));
    this.#part("save-json").onclick = () => this.#saveJson();
  }

  get blank() {
    return this.editor.text.trim() === "";
  }

  /** A request on this automaton alone. */
  request(command, parameters) {
    return {command, name: this.name, spec: this.editor.text, seconds: AUTOMATIC_SECONDS, ...parameters};
  }

  #part(name) {
    return this.root.querySelector(`.${name}`);
  }

  #offer(label, automata) {
    const options = automata.map(({name, spec}) => element("option", {spec}, name));
    this.#part("gallery").append(element("optgroup", {label}, ...options));
    return options;
  }

  async #redraw() {
    running.forget(`remarks on ${this.name}`);
    const request = this.request("draw");
    const reply = await drawing.ask(this.name, request);
    if (!reply) return;
    this.editor.mark(reply.error);
    if (reply.svg) {
      this.#figure.show(request, reply);
      this.#remark();
      return;
    }
    if (this.blank) this.#figure.show(request, {});
    else this.#figure.fade();
    showWords(this.#part("remarks"), this.blank ? {messages: []} : reply);
    this.#part("examples").hidden = true;
  }

  async #remark() {
    const key = `remarks on ${this.name}`;
    const checked = await running.ask(key, this.request("check"));
    if (!checked) return;
    showWords(this.#part("remarks"), checked);
    const listed = await running.ask(key, this.request("list", EXAMPLES));
    if (!listed) return;
    const inputs = listed.inputs ?? [];
    const words = element("div");
    if (inputs.length === 0 || OUTCOMES[listed.outcome] !== "yes") showWords(words, listed);
    this.#part("inputs").replaceChildren(...inputButtons(inputs, this.#chooseInput), words);
    this.#part("examples").hidden = false;
  }

  async #open(file) {
    if (!file) return;
    const tell = (messages) => showWords(this.#part("file-words"), {messages});
    try {
      const {text, messages} = await readFile(file);
      const reply = await asking.ask(`file of ${this.name}`, {command: "split", spec: text});
      if (!reply) return;
      if (reply.automata?.length > 0) {
        this.#offer(file.name, reply.automata)[0].selected = true;
        messages.push(`the automata of ${file.name} are now at the end of the gallery`);
      }
      this.editor.text = reply.automata?.[0]?.spec ?? text;
      tell([...messages, ...reply.messages]);
    } catch (fault) {
      tell([`${file.name} could not be read: ${fault.message}`]);
    }
  }

  async #saveJson() {
    // A text that is JSON already keeps its comments and its grammar.
    const {text} = this.editor;
    const isJson = text.replace(/\/\/.*|\/\*[^]*?\*\//g, "").trimStart().startsWith("{");
    const reply = isJson ? {spec: text} : await asking.ask(`JSON of ${this.name}`, this.request("json"));
    if (reply?.spec) download(`${this.name}.json`, reply.spec);
    else if (reply) showWords(this.#part("file-words"), reply);
  }
}

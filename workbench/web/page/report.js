// Shows a reply of the library: its words, its inputs and its picture.
import {button, download, element, fromTemplate} from "./elements.js";
import {OUTCOMES} from "./engine.js";
import {asking} from "./engines.js";

const MOST_INPUTS_SHOWN = 1000;
const MOST_CHARACTERS_SHOWN = 200;

export function showWords(holder, {outcome, text, messages}) {
  holder.replaceChildren(...[...new Set(messages)].map((line) => element("p", {className: "message"}, line)));
  if (!text) return;
  // An error ends in a line of the source and a caret, which wrapping would pull apart.
  const [, words = text, excerpt] = text.match(/^([^]*\n)(.*\n +\^\n?)$/) ?? [];
  const block = element("pre", {className: OUTCOMES[outcome]}, words);
  if (excerpt) block.append(element("span", {className: "excerpt"}, excerpt));
  holder.prepend(block);
}

/** A button for each input, which hands it to `choose`. */
export function inputButtons(inputs, choose) {
  const label = (text) => (text.length > MOST_CHARACTERS_SHOWN ? `${text.slice(0, MOST_CHARACTERS_SHOWN)}…` : text || "ε");
  const buttons = inputs.slice(0, MOST_INPUTS_SHOWN).map((text) => button(label(text), () => choose(text)));
  if (inputs.length > MOST_INPUTS_SHOWN) buttons.push(button("Download all", () => download("inputs.txt", `${inputs.join("\n")}\n`)));
  return buttons;
}

/** A picture with its tools. Any other view of it comes from asking its request again. */
export class Figure {
  root = fromTemplate("figure");
  #name;
  #request;
  #svg;

  constructor(name) {
    this.#name = name;
    this.#part("save-svg").onclick = () => download(`${name}.svg`, this.#svg);
    this.#part("save-tikz").onclick = async () => {
      const tikz = await this.#view("tikz");
      if (tikz) download(`${name}.tex`, tikz);
    };
    this.#part("step").onclick = () => this.#step(!this.#stepping);
    this.#part("zoom").onclick = ({target}) => {
      target.ariaPressed = this.#part("picture").classList.toggle("full-size");
    };
    this.#part("picture").ariaLabel = `Picture: ${name}`;
  }

  show(request, {svg, steppable}) {
    this.root.hidden = !svg;
    this.root.classList.remove("stale");
    this.#request = request;
    this.#svg = svg;
    this.#part("words").replaceChildren();
    this.#part("step").hidden = !steppable;
    const drawn = svg ? [new DOMParser().parseFromString(svg, "image/svg+xml").documentElement] : [];
    this.#part("picture").replaceChildren(...drawn);
    this.#step(this.#stepping && Boolean(svg && steppable), false);
  }

  /** Keeps the last picture in sight while the text has an error. */
  fade() {
    this.root.classList.add("stale");
  }

  #part(name) {
    return this.root.querySelector(`.${name}`);
  }

  get #stepping() {
    return this.#part("step").ariaPressed === "true";
  }

  async #view(view) {
    const request = this.#request;
    const reply = await asking.ask(`${view} of ${this.#name}`, {...request, view});
    if (!reply || request !== this.#request) return undefined;
    if (!reply[view]) showWords(this.#part("words"), reply);
    return reply[view];
  }

  async #step(wanted, focus = true) {
    this.#part("step").ariaPressed = wanted;
    const srcdoc = wanted && (await this.#view("steps"));
    if (wanted !== this.#stepping) return;
    this.root.querySelector("iframe")?.remove();
    this.#part("picture").hidden = Boolean(srcdoc);
    if (!srcdoc) return;
    // A sandboxed frame would learn its size only after the viewer has fitted its pictures to it.
    const frame = element("iframe", {title: "The run, step by step", srcdoc});
    if (focus) frame.onload = () => frame.focus();
    this.#part("picture").after(frame);
    if (focus) frame.scrollIntoView({block: "nearest"});
  }
}

// CodeMirror, set up for specs. Tab is left to the browser, so that the keyboard can move on.
import {defaultKeymap, history, historyKeymap} from "@codemirror/commands";
import {StreamLanguage, bracketMatching, defaultHighlightStyle, syntaxHighlighting} from "@codemirror/language";
import {lintGutter, lintKeymap, setDiagnostics} from "@codemirror/lint";
import {EditorView, keymap, lineNumbers, placeholder} from "@codemirror/view";

// Only colours: the library finds the errors, in JSON with comments and in the other formats.
const specLanguage = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^\/\/.*/)) return "comment";
    if (stream.match(/^"(\\.|[^"\\])*"(?=\s*:)/)) return "keyword";
    if (stream.match(/^"(\\.|[^"\\])*"?/)) return "labelName";
    stream.next();
    return null;
  },
});

export class Editor {
  #view;

  constructor(parent, label, onChange) {
    this.#view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        bracketMatching(),
        specLanguage,
        syntaxHighlighting(defaultHighlightStyle),
        placeholder("Write a spec here, choose one from the gallery, or open a file."),
        keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({"aria-label": label}),
        EditorView.updateListener.of((update) => update.docChanged && onChange()),
      ],
    });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /** This can be undone like any other edit. */
  set text(insert) {
    this.#view.dispatch({changes: {from: 0, to: this.#view.state.doc.length, insert}});
  }

  focus() {
    this.#view.focus();
  }

  /** Marks the word at an error's place, or with no error clears the mark. */
  mark(error) {
    const {state} = this.#view;
    const marks = [];
    if (error?.line > 0) {
      const line = state.doc.line(Math.min(error.line, state.doc.lines));
      // The library counts characters, and JavaScript counts halves of surrogate pairs.
      const before = [...line.text].slice(0, Math.max(error.column - 1, 0)).join("");
      const [word] = line.text.slice(before.length).match(/^("(\\.|[^"\\])*"|[\p{L}\p{N}_]+|.?)/u);
      const from = line.from + before.length;
      marks.push({from, to: error.column > 0 ? from + word.length : line.to, severity: "error", message: error.message});
    }
    this.#view.dispatch(setDiagnostics(state, marks));
  }
}

// Users' text reaches the page only as text nodes, or escaped inside Graphviz's SVG.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const button = (text, onclick) => element("button", {type: "button", onclick}, text);

export function fromTemplate(id) {
  return byId(id).content.firstElementChild.cloneNode(true);
}

export function download(name, text) {
  const type = name.endsWith(".svg") ? "image/svg+xml" : "application/octet-stream";
  const href = URL.createObjectURL(new Blob([text], {type}));
  element("a", {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// The texts {spec, other, input}, in the address and in the browser's storage. One that is not
// there is undefined; an empty input is the empty word.

const KEYS = ["spec", "other", "input"];
const STORED = "hedgerow";
const LONGEST_ADDRESS = 500_000;
// Browsers limit how often an address may change.
const ADDRESS_DELAY_MS = 500;
let timer;

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    // A link that was cut short, or that has a bare %.
    const bytes = (run) => Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16));
    return text.replace(/(%[0-9a-f]{2})+/gi, (run) => new TextDecoder().decode(bytes(run)));
  }
}

/** Null if the address holds no state. */
export function linkedState() {
  const pairs = location.hash.slice(1).split("&").map((pair) => pair.split(/=(.*)/s));
  const known = pairs.filter(([key]) => KEYS.includes(key));
  return known.length > 0 ? Object.fromEntries(known.map(([key, text]) => [key, decoded(text ?? "")])) : null;
}

export function storedState() {
  try {
    return JSON.parse(localStorage.getItem(STORED));
  } catch {
    return null;
  }
}

const bareAddress = () => location.href.split("#")[0];

export function linkTo(state) {
  // Mail programs take a last bracket for the end of a sentence.
  const encoded = (text) => encodeURIComponent(text).replace(/[!'()*]/g, (c) => `%${c.charCodeAt(0).toString(16)}`);
  const pairs = KEYS.filter((key) => state[key] !== undefined).map((key) => `${key}=${encoded(state[key])}`);
  return `${bareAddress()}#${pairs.join("&")}`;
}

export function stopKeeping() {
  clearTimeout(timer);
}

export function keep(state) {
  try {
    localStorage.setItem(STORED, JSON.stringify(state));
    // An older state in the address would win at a reload.
    if (location.hash) history.replaceState(null, "", bareAddress());
  } catch {
    // The storage is full or forbidden, and the address alone keeps the work.
  }
  clearTimeout(timer);
  timer = setTimeout(() => {
    const link = linkTo(state);
    if (link.length <= LONGEST_ADDRESS) history.replaceState(null, "", link);
  }, ADDRESS_DELAY_MS);
}

// The text of a file as people save it.

function encodingOf([first, second]) {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

/** Gives the text, and a message for each thing that was assumed. */
export async function readFile(file) {
  let bytes = new Uint8Array(await file.arrayBuffer());
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
    const unpacked = file.stream().pipeThrough(new DecompressionStream("gzip"));
    bytes = new Uint8Array(await new Response(unpacked).arrayBuffer());
  }
  try {
    return {text: new TextDecoder(encodingOf(bytes), {fatal: true}).decode(bytes), messages: []};
  } catch {
    const messages = [`${file.name} is not Unicode, and was read as Windows-1252`];
    return {text: new TextDecoder("windows-1252").decode(bytes), messages};
  }
}

// Runs the library and Graphviz away from the page. It takes one request at a time.
import {instance} from "@viz-js/viz";
import startLibrary from "library";

// WebAssembly's memory never shrinks, so a worker that has grown past this is replaced.
const MOST_BYTES_KEPT = 256 << 20;

// Graphviz cannot measure the browser's fonts. So it leaves room for DejaVu Sans, which is the widest
// that a system puts in Helvetica's place.
function renderWithRoom(graphviz, dot, format) {
  return graphviz
    .renderString(dot.replaceAll('fontname="Helvetica"', 'fontname="DejaVu Sans"'), {format})
    .replaceAll('font-family="DejaVu Sans"', 'font-family="DejaVu Sans,Verdana,Helvetica,sans-serif"');
}

let graphvizFailed = false;
const starting = instance().then((graphviz) =>
  startLibrary({
    layOut(dot, format) {
      try {
        return renderWithRoom(graphviz, dot, format);
      } catch {
        graphvizFailed = true;
        return null;
      }
    },
    showProgress: (progress) => postMessage({progress}),
  }),
);

onmessage = async ({data: request}) => {
  try {
    const library = await starting;
    const text = library._hedgerow_reply(library.allocateUTF8(JSON.stringify(request)));
    const spent = graphvizFailed || library.HEAPU8.length > MOST_BYTES_KEPT;
    postMessage({reply: JSON.parse(library.UTF8ToString(text)), spent});
  } catch (fault) {
    postMessage({fault: String(fault)});
  }
};

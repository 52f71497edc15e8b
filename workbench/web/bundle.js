// Puts the page together as one file: node bundle.js LIBRARY.js PAGE.html
import fs from "node:fs";
import path from "node:path";
import {fileURLToPath} from "node:url";
import {buildSync} from "esbuild";

const [library, target] = process.argv.slice(2).map((name) => path.resolve(name));
process.chdir(path.dirname(fileURLToPath(import.meta.url)));
const read = (name) => fs.readFileSync(name, "utf8");
const packages = new Set();

function bundled(entry, define) {
  const {outputFiles, metafile} = buildSync({
    absWorkingDir: process.cwd(),
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2022",
    legalComments: "none",
    alias: {library},
    define,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = input.match(/^node_modules\/(@[^/]+\/)?[^/]+/);
    if (folder) packages.add(folder[0]);
  }
  return outputFiles[0].text;
}

// A package with no licence file has its notice in licences.txt.
function licences() {
  const holders = new Map([[read("../../LICENSE"), ["Hedgerow"]]]);
  for (const folder of [...packages].sort().filter((name) => fs.existsSync(`${name}/LICENSE`))) {
    const {name, version} = JSON.parse(read(`${folder}/package.json`));
    const text = read(`${folder}/LICENSE`);
    holders.set(text, [...(holders.get(text) ?? []), `${name} ${version}`]);
  }
  const notices = [...holders].map(([text, names]) => `${names.join(", ")}\n\n${text}`);
  return [...notices, read("licences.txt")].join("\n\n");
}

const gallery = fs
  .readdirSync("../../specs")
  .filter((name) => /\.(json|timbuk|ats)$/.test(name))
  .sort()
  .map((name) => ({name, spec: read(`../../specs/${name}`)}));
const worker = bundled("page/worker.js", {"import.meta.url": '""'});
const script = bundled("page/main.js", {WORKER: JSON.stringify(worker), GALLERY: JSON.stringify(gallery)});
const parts = {
  version: read("../../CMakeLists.txt").match(/VERSION (\d+\.\d+\.\d+)/)[1],
  style: read("page/page.css"),
  // esbuild escapes the end tag, and this is the other text that a script element must not hold.
  script: script.replaceAll("<!--", "\\x3C!--"),
  licences: licences().replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
};
fs.mkdirSync(path.dirname(target), {recursive: true});
fs.writeFileSync(`${target}.part`, read("page/index.html").replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]));
fs.renameSync(`${target}.part`, target);

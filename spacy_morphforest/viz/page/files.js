// Save the corrections as the files that the commands read, and open such files again.
const FILES = { cuts: "labels.tsv", stems: "pins.txt" };

// As formats/table.py writes a cell, and reads it.
const LIKE_A_FORMULA = /^'*[=+\-@]./;
function cell(text) {
  const guarded = LIKE_A_FORMULA.test(text) ? `'${text}` : text;
  return text.includes('"') ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}
function fromCell(given) {
  const text = given.trim().replace(/^"(.*)"$/, (_, inner) => inner.replaceAll('""', '"'));
  return text.startsWith("'") && LIKE_A_FORMULA.test(text) ? text.slice(1) : text;
}

function save(kind) {
  loadCorrections();
  const line = ({ word, segments, stem }) =>
    (segments ? `${cell(word)}\t${cell(segments.join(" "))}\n` : `${word} => ${stem}\n`);
  const file = new Blob([...corrections[kind].values()].map(line).sort(), { type: "application/octet-stream" });
  element("a", { href: URL.createObjectURL(file), download: FILES[kind] }).click();
}

// The corrections on one line, or null if it is not understood.
function readLine(line) {
  const isWord = (text) => /^[^\s,]+$/.test(text) && fold(text);
  if (line.includes("=>")) {
    const [left, stem, ...rest] = line.split("=>").map((side) => side.trim());
    const words = left.split(",").map((word) => word.trim());
    return [...words, stem].every(isWord) && !rest.length ? words.map((word) => ["stems", { word, stem }]) : null;
  }
  const [word, label] = line.split(/[\t;]|,(?! )/).map(fromCell);
  if (!isWord(word)) return null;
  if (!label) return [["cuts", { word, segments: [word], isChecked: true }], ["stems", { word, stem: word }]];
  const first = label.split(", ")[0];
  const segments = [first.split(/\s+/), first.split(/[\s-]+/)].find((some) => fold(some.join("")) === fold(word));
  return segments ? [["cuts", { word, segments, isChecked: true }]] : null;
}

function decoded(buffer) {
  const [first] = new Uint8Array(buffer), encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[first] ?? "utf-8";
  return new TextDecoder(encoding, { fatal: true }).decode(buffer);
}

async function readFiles(files) {
  const entries = [], faults = [];
  for (const file of files) {
    let lines = [];
    try {
      lines = decoded(await file.arrayBuffer()).split(/\r\n?|\n/);
    } catch {
      faults.push(`${file.name}, which must be saved as UTF-8`);
    }
    lines.forEach((text, at) => {
      const line = text.replace(/(^|\s)#.*/, "").trim(), found = line ? readLine(line) : [];
      if (found) entries.push(...found);
      else faults.push(`${file.name}, line ${at + 1}`);
    });
  }
  return { entries, faults };
}

// Where both have a word, the new entry holds. It is one step, so it can be undone.
function merge({ entries, faults = [] }) {
  loadCorrections();
  const said = ({ segments, stem }) => (segments ?? [stem]).map(fold).join(" ");
  const differing = entries.filter(([kind, value]) => said(corrections[kind].get(fold(value.word)) ?? value) !== said(value));
  const some = (texts) => texts.slice(0, 5).join("; ") + (texts.length > 5 ? `; and ${texts.length - 5} more` : "");
  if (entries.length) correct(entries.map(([kind, value]) => [kind, value.word, value]));
  say(`Merged ${counted(entries.length, "correction")}.`,
    differing.length ? ` These took the place of yours, which Undo restores: ${some(differing.map(([, one]) => one.word))}.` : "",
    faults.length ? ` Not understood: ${some(faults)}.` : "");
}

function savingView() {
  const kinds = Object.keys(FILES).filter((kind) => corrections[kind].size);
  const saver = (kind, thing) => row(
    button(`save-${kind}`, `Save ${FILES[kind]}`, () => save(kind), { disabled: !kinds.includes(kind) }),
    note(counted(corrections[kind].size, thing)));
  const command = (...lines) => element("pre", {}, lines.filter(Boolean).join("\n"));
  const pinning = (model, some) => `morphforest pin ${model} ${some.map((kind) => FILES[kind]).join(" ")} --output corrected`;
  const opener = element("input", { id: "open", type: "file", multiple: true, "aria-label": "Open saved files" });
  opener.onchange = () => openFiles([...opener.files]);
  const others = storedProjects().filter((one) => one.id !== project && one.entries.length);
  const other = (one) => row(
    button("", "Merge", () => { merge(one); refresh(); }), note(`${one.name}: ${counted(one.entries.length, "correction")}`));
  return [
    element("h2", {}, "Save"),
    paragraph(isKept ? "This browser keeps your corrections. Save them to use them, or to go on elsewhere."
      : "This browser cannot keep your corrections, so save them before you leave."),
    saver("cuts", "checked word"), saver("stems", "corrected stem"),
    kinds.length > 0 && element("div", { id: "commands" },
      paragraph("To correct these words and those that are built on them, run this where you saved the files:"),
      command(pinning(data.model, kinds)),
      ...(kinds.includes("cuts") ? [
        paragraph("Or let the model learn from your cuts. Add any other options that you trained it with:"),
        command(`${data.training} --annotations ${FILES.cuts} --output retrained`,
          kinds.includes("stems") && pinning("retrained", ["stems"]))] : [])),
    element("h2", {}, "Open"),
    paragraph(`Choose a ${FILES.cuts} or a ${FILES.stems}, or drop it on the page. It is merged with what is here.`),
    row(opener),
    ...(others.length ? [element("h2", {}, "Other projects in this browser"), ...others.map(other)] : []),
  ];
}

async function openFiles(files) {
  merge(await readFiles(files));
  refresh();
}

"use strict";
// The view in which suggested words are cut by clicking, and saved as a file for --annotations.

// Work is kept by the model's language and source, so that it outlasts a retraining too.
const storageKey = () => `morphforest labels ${data.lang} ${data.source}`;
let labelled; // the segments of each word that has been checked

function loadLabels() {
  try {
    return new Map(JSON.parse(localStorage.getItem(storageKey())));
  } catch {
    return new Map();
  }
}

function keepLabels() {
  let state = `${labelled.size} checked`;
  try {
    localStorage.setItem(storageKey(), JSON.stringify([...labelled]));
  } catch {
    state += ". This browser keeps nothing, so save before you leave.";
  }
  byId("progress").textContent = state;
  byId("save").disabled = !labelled.size;
}

function saveLabels() {
  // As formats/table.py writes a cell.
  const guard = (text) => (/^'*[=+\-@]./.test(text) ? `'${text}` : text);
  const cell = (text) => (text.includes('"') ? `"${guard(text).replaceAll('"', '""')}"` : guard(text));
  const lines = [...labelled].map(([word, segments]) => `${cell(word)}\t${cell(segments.join(" "))}\n`);
  const file = new Blob(lines, { type: "text/tab-separated-values" });
  element("a", { href: URL.createObjectURL(file), download: "labels.tsv" }).click();
}

function labelRow(guess) {
  const word = guess.join("");
  const segments = labelled.get(word) ?? guess;
  // An accent stays with its letter.
  const letters = segments.flatMap((segment) =>
    segment.match(/.\p{Mn}*/gu).map((text, at) => ({ text, startsSegment: at === 0 })));
  const checked = element("input", { type: "checkbox", checked: labelled.has(word), ariaLabel: `${word} is right` });
  checked.onchange = () => {
    const cut = letters.map(({ text, startsSegment }) => (startsSegment ? ` ${text}` : text));
    if (checked.checked) labelled.set(word, cut.join("").trim().split(" "));
    else labelled.delete(word);
    keepLabels();
  };
  const gapBefore = (letter) => {
    const gap = element("button", { ariaPressed: letter.startsSegment, ariaLabel: `Cut before ${letter.text}` });
    gap.onclick = () => {
      gap.ariaPressed = letter.startsSegment = !letter.startsSegment;
      checked.checked = true;
      checked.onchange();
    };
    return gap;
  };
  const parts = letters.flatMap((letter, at) => [...(at ? [gapBefore(letter)] : []), element("span", {}, letter.text)]);
  return element("li", {}, checked, ...parts);
}

function showSuggestions() {
  labelled ??= loadLabels();
  const rows = new Map([...data.suggested.map((guess) => [guess.join(""), guess]), ...labelled]);
  const advice = "Click between two letters to add or remove a cut. Tick a word that is right as it stands. " +
    "Save the ticked words, and train again with that file as annotations.";
  byId("view").replaceChildren(
    element("h2", { dir: "ltr" }, "The words most worth correcting"),
    element("p", { dir: "ltr" }, advice),
    element("div", { id: "saving" },
      element("button", { id: "save", onclick: saveLabels }, "Save labels.tsv"),
      element("small", { id: "progress" })),
    element("ul", { className: "labels" }, ...[...rows.values()].map(labelRow)));
  keepLabels();
}


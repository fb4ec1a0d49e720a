// The rules are the model's, and come with the export.
const byTable = (table) => (text) => Array.from(text, (sign) => table[sign] ?? sign).join("");
const foldLetters = byTable(data.spelling.letters);
const respellings = data.spelling.steps.map(([pattern, replacement]) => [new RegExp(pattern, "gu"), replacement]);

// The key of a text, such as `strasse` for `Straße`.
function fold(text) {
  const respell = (key, [pattern, replacement]) => key.replace(pattern, replacement);
  const letters = foldLetters(text.normalize("NFC")).normalize("NFC");
  return foldLetters(respellings.reduce(respell, letters));
}

// A key as it is typed on a keyboard without accents.
const plain = byTable(data.spelling.plain);

// A place counts the code points before it, as in Python.
function placesOf(segments) {
  let at = 0;
  return segments.slice(0, -1).map((segment) => (at += [...segment].length));
}

function splitAt(word, places) {
  const letters = [...word], ends = [...places, letters.length];
  return ends.map((end, i) => letters.slice(places[i - 1] ?? 0, end).join(""));
}

// The model's forest, and that forest as the corrections leave it.
const nodes = data.rows.map(([cut, labels, parent, affix, label, probability, inflects], rank) => {
  const word = cut.replaceAll(" ", "");
  const guess = { segments: cut.split(" "), labels, parent, affix, label, probability, inflects: !!inflects };
  return { word, key: data.keys[rank] ?? word, rank, isListed: rank < data.listed, guess };
});
const byKey = new Map(nodes.map((node) => [node.key, node]));

// A correction may be of a word that the page lacks.
function nodeFor(word) {
  const key = fold(word);
  if (!byKey.has(key)) {
    nodes.push({ word, key, isListed: false, guess: { segments: [word], labels: "r" } });
    byKey.set(key, nodes.at(-1));
  }
  return byKey.get(key);
}

// A label may spell its word otherwise, as `Straß en` does `strassen`.
function cutsOf(node) {
  const label = corrections.cuts.get(node.key);
  if (!label) return placesOf(node.guess.segments);
  if (label.segments.join("") === node.word) return placesOf(label.segments);
  const wanted = placesOf(label.segments.map(fold));
  return openPlaces(node).filter((at) => wanted.includes([...fold(splitAt(node.word, [at])[0])].length));
}

function openPlaces(node) {
  const closed = data.closed[node.rank] ?? [];
  return [...node.word].map((_, at) => at).filter((at) => at && !closed.includes(at));
}

// Each segment with its label's letter, or `c` if only a correction made it.
function segmentsOf(node) {
  const { segments, labels } = node.guess, spans = (places) => [0, ...places].map((at, i) => `${at} ${places[i]}`);
  if (!corrections.cuts.has(node.key)) return segments.map((text, i) => [text, labels[i]]);
  const places = cutsOf(node), guessed = spans(placesOf(segments)), own = spans(places);
  return splitAt(node.word, places).map((text, i) => [text, labels[guessed.indexOf(own[i])] ?? "c"]);
}

const isCorrected = (node) => corrections.cuts.has(node.key) || corrections.stems.has(node.key);

// Whether the pins alone lead from one word to another.
function isPinnedUnder(key, above) {
  for (const seen = new Set(); key !== undefined && !seen.has(key); ) {
    if (key === above) return true;
    seen.add(key);
    const pin = corrections.stems.get(key);
    key = pin && fold(pin.stem);
  }
  return false;
}

// Give each node its `edge`, `parent`, `children`, `stem`, `root`, and the `size` of its family.
function growForest() {
  for (const { word, stem } of [...corrections.cuts.values(), ...corrections.stems.values()]) {
    nodeFor(word);
    if (stem) nodeFor(stem);
  }
  for (const node of nodes) {
    Object.assign(node, { edge: node.guess, parent: nodes[node.guess.parent], children: [], size: 0 });
  }
  for (const [key, { stem }] of corrections.stems) pin(byKey.get(key), nodeFor(stem));
  for (const node of nodes) {
    for (node.stem = node; node.stem.parent && node.stem.edge.inflects; ) node.stem = node.stem.parent;
    for (node.root = node.stem; node.root.parent; ) node.root = node.root.parent;
    node.root.size += node.isListed;
    node.parent?.children.push(node);
  }
}

// As in the model, a pin wins: a stem that hung under its new form is freed.
function pin(node, stem) {
  if (stem === node) {
    if (node.edge.inflects && !node.edge.affix) node.parent = undefined;
    node.edge = { ...node.edge, inflects: false };
    return;
  }
  const path = [];
  for (let above = stem; above && above !== node; above = above.parent) path.push(above);
  if (path.at(-1).parent === node) (path.find((one) => !one.edge.isPin) ?? stem).parent = undefined;
  Object.assign(node, { parent: stem, edge: { label: "pinned", inflects: true, isPin: true } });
}

const formsOf = (node) => nodes.filter((one) => one.stem === node.stem && one.isListed && one !== node);

function lemmaOf(node) {
  let own = node;
  for (let above = node; above; above = above === node.stem ? undefined : above.parent) {
    if (corrections.stems.has(above.key)) own = node.stem;
  }
  return own !== node || corrections.stems.has(node.key)
    ? (own.guess.inflects ? own.word : data.lemmas[own.rank] ?? own.word)
    : data.lemmas[node.rank] ?? node.word;
}

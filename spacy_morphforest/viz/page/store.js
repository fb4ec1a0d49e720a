// The corrections, which the browser keeps. Each has a key of its own, so that two tabs never
// write over each other's. `cuts` holds { word, segments, isChecked }, and `stems` { word, stem }.
const PREFIX = "morphforest/";
const OLD_PREFIX = "morphforest labels "; // release 0.4 kept all of a page's labels under one key
const N_TELLING = 200, SAME_PROJECT = 0.6; // commonest words, and the share that two models have alike

const corrections = { cuts: new Map(), stems: new Map() }; // by the model's key of each word
const undoable = [];
let project = data.fingerprint, isKept = true;

function stored() {
  try {
    return Object.entries(localStorage);
  } catch {
    isKept = false;
    return [];
  }
}

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

// By id: what each project was trained on, and its corrections.
function storedProjects() {
  const projects = new Map();
  const of = (id) => projects.get(id) ?? projects.set(id, { id, entries: [] }).get(id);
  for (const [key, text] of stored()) {
    const value = parsed(text), [, id, kind] = key.split("/");
    if (key.startsWith(OLD_PREFIX) && Array.isArray(value)) {
      const entries = value.map(([word, segments]) => ["cuts", { word, segments, isChecked: true }]);
      Object.assign(of(key), { name: key.slice(OLD_PREFIX.length), entries });
    } else if (key.startsWith(PREFIX) && value) {
      if (kind === "about") Object.assign(of(id), value);
      else if (kind in corrections) of(id).entries.push([kind, value]);
    }
  }
  return [...projects.values()];
}

// A project is told by its words, since its code and its files' names may be another's, and may change.
function likeness({ lang, words }) {
  if (lang !== data.lang || !words) return 0;
  const share = (some, among) => {
    const all = new Set(among), telling = some.slice(0, N_TELLING);
    return telling.filter((word) => all.has(word)).length / telling.length;
  };
  return Math.max(share(words, data.commonest), share(data.commonest, words));
}

function loadCorrections() {
  const alike = storedProjects().filter((one) => likeness(one) >= SAME_PROJECT);
  const [own] = alike.sort((a, b) => likeness(b) - likeness(a) || a.id.localeCompare(b.id));
  if (!isKept) return;
  project = own?.id ?? data.fingerprint;
  for (const kind in corrections) corrections[kind].clear();
  for (const [kind, value] of own?.entries ?? []) corrections[kind].set(fold(value.word), value);
}

function put(kind, key, value) {
  const before = corrections[kind].get(key), place = ({ word }) => `${PREFIX}${project}/${kind}/${word}`;
  if (value) corrections[kind].set(key, value);
  else corrections[kind].delete(key);
  try {
    if (value) localStorage.setItem(place(value), JSON.stringify(value));
    if (before && before.word !== value?.word) localStorage.removeItem(place(before));
  } catch {
    isKept = false;
  }
  return { kind, key, before, after: value };
}

// One step that can be undone. Each change is a kind, a word, and its correction or nothing.
function correct(changes) {
  loadCorrections();
  const about = { lang: data.lang, name: `${data.lang} ${data.source}`, words: data.commonest };
  try {
    localStorage.setItem(`${PREFIX}${project}/about`, JSON.stringify(about));
  } catch {
    isKept = false;
  }
  undoable.push(changes.map(([kind, word, value]) => put(kind, fold(word), value)));
}

// What another tab has changed since stays as it is.
function undo() {
  loadCorrections();
  const changes = undoable.pop() ?? [];
  for (const { kind, key, before, after } of changes.reverse()) {
    if (JSON.stringify(corrections[kind].get(key)) === JSON.stringify(after)) put(kind, key, before);
  }
  return changes;
}

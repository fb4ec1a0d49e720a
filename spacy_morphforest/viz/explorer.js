// Words reach the page as text nodes only, never as markup.
const LIST_LENGTH = 200;
const AFFIX_WORDS = 600;
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

const nodes = data.rows.map(([cut, labels, parent, label, probability, inflection], rank) => ({
  word: cut.replaceAll(" ", ""), segments: cut.split(" "), listed: rank < data.listed,
  labels, parent, label, probability, inflection, children: [], size: 0,
}));
const byWord = new Map(nodes.map((node) => [node.word, node]));
const affixes = new Map();
for (const node of nodes) {
  node.root = node;
  while (node.root.parent !== undefined) node.root = nodes[node.root.parent];
  node.root.size += node.listed;
  if (node.parent === undefined) continue;
  nodes[node.parent].children.push(node);
  node.affix = node.label.split(" ")[0];
  if (!affixes.has(node.affix)) affixes.set(node.affix, []);
  affixes.get(node.affix).push(node);
}
const direction = /[\u0590-\u08ff]/.test(nodes[0].word) ? "rtl" : "ltr";

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}
const note = (text) => element("small", { dir: "auto" }, String(text));
const link = (kind, name, ...children) =>
  element("a", { href: `#${kind}=${encodeURIComponent(name)}`, dir: "auto" }, ...children);

function wordLink(node) {
  let again = false;
  const made = link("word", node.word, ...node.segments.map((segment, i) => {
    again = node.labels[i] === node.labels[i - 1] && !again;
    return element("span", { className: node.labels[i] + (again ? " again" : "") }, segment);
  }));
  made.classList.toggle("unseen", !node.listed);
  return made;
}

function branch(node, found) {
  const word = wordLink(node);
  word.classList.toggle("found", node === found);
  const item = element("li", {}, word);
  if (node.label) {
    item.append(element("small", {}, link("affix", node.affix, node.label)), note(node.probability.toFixed(2)));
    if (node.inflection) item.append(note("inflection"));
  }
  if (node.children.length) item.append(element("ul", {}, ...node.children.map((child) => branch(child, found))));
  return item;
}

const heading = (name, count) =>
  element("h2", {}, element("bdi", {}, name), note(`${count} ${count === 1 ? "word" : "words"}`));

function showView() {
  const address = new URLSearchParams(location.hash.slice(1));
  if (address.has("correct")) return showSuggestions();
  const words = affixes.get(address.get("affix"));
  if (words) {
    const items = words.slice(0, AFFIX_WORDS).map((node) => element("li", {}, wordLink(node)));
    byId("view").replaceChildren(heading(address.get("affix"), words.length), element("ul", { className: "words" }, ...items));
    byId("view").scrollTop = 0;
    return;
  }
  const node = byWord.get(address.get("word")) ?? lists.families[0].node;
  byId("view").replaceChildren(heading(node.root.word, node.root.size), element("ul", { className: "tree" }, branch(node.root, node)));
  document.querySelector(".found").scrollIntoView({ block: "center" });
}

const largestFirst = (a, b) => b.count - a.count;
const lists = {
  words: nodes.filter((node) => node.listed).map((node) => ({ name: node.word, node })),
  families: nodes.filter((node) => node.root === node)
    .map((node) => ({ name: node.word, node, count: node.size })).sort(largestFirst),
  affixes: [...affixes].filter(([name]) => name[0] !== "+")
    .map(([name, words]) => ({ name, count: words.length })).sort(largestFirst),
};
let tab = "words";

// Looser than the model's own folding, so that a search needs no accents or vowel marks.
const fold = (text) => text.toUpperCase().toLowerCase().normalize("NFKD").replace(/[\p{M}\u0640\u200c]/gu, "");

function showList() {
  const query = fold(byId("search").value.trim());
  const keyOf = (entry) => (entry.key ??= fold(entry.name));
  const place = (entry) => (keyOf(entry) === query ? 0 : keyOf(entry).startsWith(query) ? 1 : 2);
  const hits = query
    ? lists[tab].filter((entry) => keyOf(entry).includes(query)).sort((a, b) => place(a) - place(b))
    : lists[tab];
  const items = hits.slice(0, LIST_LENGTH).map(({ name, node, count }) =>
    element("li", {}, node ? wordLink(node) : link("affix", name, name), note(count ?? node.root.word)));
  if (hits.length > LIST_LENGTH) items.push(element("li", {}, note(`and ${hits.length - LIST_LENGTH} more`)));
  byId("list").replaceChildren(...(hits.length ? items : [element("li", {}, note("Nothing found"))]));
  for (const name in lists) byId(name).setAttribute("aria-pressed", name === tab);
}

for (const name in lists) byId(name).onclick = () => { tab = name; showList(); };
byId("search").oninput = showList;
byId("search").onkeydown = (event) => {
  if (event.key === "Enter") byId("list").querySelector("a")?.click();
};
byId("about").textContent = `${data.lang}: ${data.listed.toLocaleString("en")} words from ${data.source}`;
byId("view").dir = byId("list").dir = direction;
window.onhashchange = showView;
showList();
showView();

// The lists beside the main pane, and the search in them.
const LIST_LENGTH = 200;
const largestFirst = (a, b) => b.count - a.count;
const wordEntry = (node) => ({ key: node.key, node });
const listedWords = nodes.slice(0, data.listed).map(wordEntry);
let tab = "words";

function affixes() {
  const found = new Map();
  for (const node of nodes) {
    const { affix } = node.edge;
    if (affix && node.parent) (found.get(affix) ?? found.set(affix, []).get(affix)).push(node);
  }
  return found;
}

const lists = {
  words: () => listedWords,
  families: () => nodes.filter((node) => node.size).map((node) => ({ ...wordEntry(node), count: node.size })).sort(largestFirst),
  affixes: () => [...affixes()].map(([name, words]) => ({ name, key: fold(name), count: words.length })).sort(largestFirst),
  suggested: () => data.suggested.map((rank) => listedWords[rank]),
  corrected: () => nodes.filter(isCorrected).map(wordEntry),
};

// The word itself, those that begin with it and those that hold it. Each comes before its like without accents.
function search(entries, typed) {
  const query = fold(typed), bare = plain(query), tiers = [[], [], [], [], [], []];
  for (const entry of entries) {
    entry.bare ??= plain(entry.key);
    if (!entry.bare.includes(bare)) continue;
    const [key, wanted, loss] = entry.key.includes(query) ? [entry.key, query, 0] : [entry.bare, bare, 1];
    tiers[loss + (key === wanted ? 0 : key.startsWith(wanted) ? 2 : 4)].push(entry);
  }
  return tiers.flat();
}

function showList(current) {
  const typed = byId("search").value.trim(), hits = typed ? search(lists[tab](), typed) : lists[tab]();
  const item = ({ name, node, count }) => element("li", {}, element("a",
    { href: node ? address("word", node.word) : address("affix", name), "aria-current": !!node && node === current },
    node ? shownWord(node) : isolated(name), note(count?.toLocaleString("en") ?? (node.stem === node ? "" : node.stem.word))));
  const remark = (text) => element("li", { dir: "ltr" }, note(text));
  const items = hits.slice(0, LIST_LENGTH).map(item);
  if (hits.length > LIST_LENGTH) items.push(remark(`and ${(hits.length - LIST_LENGTH).toLocaleString("en")} more`));
  if (typed && tab === "words" && !byKey.has(fold(typed))) items.unshift(remark(`No such word. ${LACKING}`));
  else if (!hits.length) items.push(remark("Nothing here"));
  byId("list").replaceChildren(...items);
  keepOneStop(byId("list"), byId("list").querySelector("[aria-current=true]"));
  for (const name in lists) byId(name).setAttribute("aria-pressed", name === tab);
  keepOneStop(byId("tabs"), byId(tab));
}

// Show what the address names, and show it again whenever a correction changes.
const asked = () => new URLSearchParams(location.hash.slice(1));
const askedNode = () => (location.hash.length > 1 ? byKey.get(fold(asked().get("word") ?? "")) : firstNode());
const firstNode = () => nodes[data.suggested[0] ?? 0];

function mainView() {
  const affix = asked().get("affix"), words = affix && affixes().get(affix);
  if (asked().has("save")) return savingView();
  if (words) return affixView(affix, words);
  return askedNode() ? wordView(askedNode()) : lackingView(affix ?? asked().get("word") ?? location.hash);
}

function show() {
  byId("view").replaceChildren(...mainView().filter(Boolean));
  for (const group of byId("view").querySelectorAll("[data-arrows]")) keepOneStop(group, group.querySelector(".found"));
  showList(askedNode());
  byId("undo").disabled = !undoable.length;
  byId("work").textContent = `Save or open (${corrections.cuts.size + corrections.stems.size})`;
  if (!isKept && undoable.length) say("This browser cannot keep your corrections, so save them before you leave.");
}

const focusWord = () => (byId("view").querySelector("#cuts button") ?? byId("view").querySelector("#check, a, button:enabled, input"))?.focus();

// The focus, the scrolling and anything half typed stay as they were.
function refresh() {
  const { id } = document.activeElement, wasInView = byId("view").contains(document.activeElement);
  const typed = byId("stem")?.value, scrolled = byId("cutter")?.scrollLeft;
  growForest();
  show();
  if (scrolled) byId("cutter")?.scrollTo(scrolled, 0);
  if (typed && byId("stem") && !document.hasFocus()) byId("stem").value = typed;
  if (wasInView && id && byId(id)) byId(id).focus({ preventScroll: true });
  else if (wasInView) focusWord();
}

function arrive() {
  document.body.classList.remove("listing");
  say();
  show();
  byId("view").scrollTop = 0;
  byId("list").querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" });
  focusWord();
}

function go(hash) {
  if (new URL(hash, location).hash === location.hash) arrive();
  else location.hash = hash;
}
const openWord = (node) => go(address("word", node.word));

function reload() {
  const state = () => JSON.stringify(Object.values(corrections).map((some) => [...some].sort()));
  const before = state();
  loadCorrections();
  if (state() !== before) refresh();
}

function list() {
  document.body.classList.add("listing");
  showList(askedNode());
  byId("list").scrollTop = 0;
}

for (const name in lists) {
  byId(name).onclick = () => {
    if (name === "suggested" || name === "corrected") byId("search").value = ""; // a queue is wanted whole
    tab = name;
    list();
  };
}
byId("search").oninput = list;
byId("undo").onclick = () => {
  const changes = undo(), { word } = changes[0].after ?? changes[0].before ?? {};
  say("Undone: ", changes.length > 1 ? counted(changes.length, "correction") : isolated(word));
  refresh();
};
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(link.getAttribute("href"));
});
addEventListener("hashchange", arrive);
addEventListener("storage", reload);
addEventListener("focus", reload);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  openFiles([...event.dataTransfer.files]);
});
addEventListener("beforeunload", (event) => !isKept && undoable.length && event.preventDefault());

byId("about").textContent = `${data.lang}: ${counted(data.listed, "word")} from ${data.source}`;
byId("list").dir = data.direction;
loadCorrections();
growForest();
show();

// What the main pane shows: a word with its corrections and its family, or an affix's words.
const N_SHOWN = 600; // more words of an affix at a time
const N_FORMS = 60;

function colouredSegments(node) {
  let last, again = false;
  return segmentsOf(node).map(([text, label]) => {
    again = label === last && !again;
    last = label;
    return element("span", { className: label + (again ? " again" : "") }, text);
  });
}

function shownWord(node) {
  const made = element("bdi", { lang: data.lang }, ...colouredSegments(node));
  made.classList.toggle("unseen", !node.isListed);
  made.classList.toggle("corrected", isCorrected(node));
  return made;
}

const wordLink = (node) => element("a", { href: address("word", node.word) }, shownWord(node));
const heading = (name, size) => element("h2", {}, ...name, note(counted(size, "word")));
const LACKING = `This page holds only the ${data.listed.toLocaleString("en")} commonest words of the model.`;

function branch(node, found) {
  const word = wordLink(node), { affix, label, probability, inflects } = node.edge;
  word.classList.toggle("found", node === found);
  const facts = node.parent ? [
    element("small", {}, affix ? element("a", { href: address("affix", affix) }, isolated(label)) : label),
    probability !== undefined && note(probability.toFixed(2)), inflects && note("inflection")] : [];
  const children = node.children.length > 0 && element("ul", {}, ...node.children.map((child) => branch(child, found)));
  return element("li", {}, word, ...facts, children);
}

function checking(node) {
  const label = corrections.cuts.get(node.key), segments = segmentsOf(node).map(([text]) => text);
  const check = () => {
    correct([["cuts", node.word, label ? undefined : { word: node.word, segments, isChecked: true }]]);
    refresh();
  };
  const left = lists.suggested().filter((one) => one.node !== node && !isCorrected(one.node));
  const later = left.find((one) => data.suggested.indexOf(one.node.rank) > data.suggested.indexOf(node.rank)) ?? left[0];
  const next = () => { tab = "suggested"; byId("search").value = ""; openWord(later.node); };
  return row(
    element("bdi", { id: "segments", lang: data.lang }, segments.join(" + ")),
    button("check", label ? "✓ Checked" : "These cuts are right", check, { "aria-pressed": !!label }),
    later && button("next", "Next word to check", next));
}

function stemming(node) {
  const setStem = (stem) => {
    correct([["stems", node.word, stem && { word: node.word, stem }]]);
    refresh();
  };
  const input = element("input", { id: "stem", dir: "auto", autocomplete: "off", "aria-label": "The word that this is a form of" });
  const submit = (event) => {
    event.preventDefault();
    const typed = input.value.trim(), key = fold(typed);
    if (!key || ![...key].every((sign) => data.spelling.alphabet.includes(sign))) say("Give one word, in the letters of this language.");
    else if (key !== node.key && isPinnedUnder(key, node.key)) say("You made ", isolated(typed), " a form of this word. Take that back first.");
    else setStem(byKey.get(key)?.word ?? typed);
  };
  return element("form", { className: "row", onsubmit: submit },
    element("label", { htmlFor: "stem" }, "This is a form of"), input, element("button", { id: "join" }, "Set"),
    node.stem !== node && button("part", element("span", {}, "This is no form of ", isolated(node.stem.word)), () => setStem(node.word)),
    corrections.stems.has(node.key) && button("unpin", "Take my stem back", () => setStem(undefined)));
}

function wordView(node) {
  const fact = (name, id, ...value) => [element("dt", {}, name), element("dd", { id }, ...value)];
  const forms = formsOf(node), legend = { p: "prefix", r: "root", s: "suffix", l: "link", unseen: "not in the word list" };
  const facts = element("dl", { "data-arrows": "" },
    ...fact("Stem", "its-stem", wordLink(node.stem)),
    ...fact("Lemma", "its-lemma", data.lemmas ? isolated(lemmaOf(node)) : "unknown, until the model has a dictionary or a lesson"),
    ...fact("Other forms", "its-forms", element("div", { className: "forms", dir: data.direction },
      ...forms.slice(0, N_FORMS).map(wordLink), forms.length > N_FORMS && note(`and ${forms.length - N_FORMS} more, below`),
      !forms.length && "none")));
  return [
    cutter(node), checking(node),
    element("small", {}, "Click between two letters to cut or join. Keys: ← → choose a cut, space changes it, ↑ ↓ change the word."),
    ...(data.hasStems ? [facts, stemming(node)] : []),
    heading(["The family of ", isolated(node.root.word)], node.root.size),
    element("div", {}, ...Object.entries(legend).map(([className, text]) => element("small", { className }, text))),
    element("ul", { className: "tree", dir: data.direction, "data-arrows": "" }, branch(node.root, node)),
  ];
}

function affixView(name, words) {
  const list = element("ul", { className: "words", dir: data.direction, "data-arrows": "" });
  const showMore = () => {
    const some = words.slice(list.children.length, list.children.length + N_SHOWN);
    list.append(...some.map((node) => element("li", {}, wordLink(node))));
    more.textContent = `Show more: ${counted(words.length - list.children.length, "word")} left`;
    more.hidden = words.length === list.children.length;
    keepOneStop(list);
  };
  const more = button("more", "", showMore);
  showMore();
  return [heading([isolated(name)], words.length), list, more];
}

const lackingView = (name) => [
  element("h2", {}, isolated(name), " is not here"),
  element("p", { id: "lacking" }, LACKING, " For any other, run: morphforest tree MODEL WORD"),
];

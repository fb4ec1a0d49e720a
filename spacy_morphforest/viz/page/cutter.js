// A word to cut. It stays one run of text, so that its script is shaped. Its buttons stand below
// it, where each has room for a finger, and a line leads from each to its place.
function toggleCut(node, place) {
  loadCorrections();
  const cuts = cutsOf(node), isChecked = corrections.cuts.get(node.key)?.isChecked ?? false;
  const places = cuts.includes(place) ? cuts.filter((at) => at !== place) : [...cuts, place].sort((a, b) => a - b);
  const segments = splitAt(node.word, places);
  // A click that is taken back says nothing of the model's guess.
  const isGuess = segments.join(" ") === node.guess.segments.join(" ");
  correct([["cuts", node.word, isGuess && !isChecked ? undefined : { word: node.word, segments, isChecked }]]);
  refresh();
}

function cutter(node) {
  const places = openPlaces(node), cuts = cutsOf(node);
  const handle = (place) => button(`cut-${place}`, "", () => toggleCut(node, place), {
    "aria-pressed": cuts.includes(place), "aria-label": `Cut ${splitAt(node.word, [place]).join(" + ")}`,
    title: splitAt(node.word, [place]).join(" + "),
  });
  const word = element("span", { id: "word", lang: data.lang }, ...colouredSegments(node));
  const handles = element("div", { id: "cuts", role: "toolbar", "aria-label": "Cuts", "data-arrows": "" }, ...places.map(handle));
  const svg = (tag) => document.createElementNS("http://www.w3.org/2000/svg", tag);
  const lines = svg("svg"), frame = element("div", { dir: data.direction }, word, lines, handles);

  word.onclick = ({ clientX }) => {
    const distances = places.map((place) => Math.abs(edgeBefore(word, place) - clientX));
    if (places.length) toggleCut(node, places[distances.indexOf(Math.min(...distances))]);
  };
  const draw = () => {
    const { x, y } = frame.getBoundingClientRect(), { top, bottom } = word.getBoundingClientRect();
    lines.replaceChildren(...places.map((place, i) => {
      const at = edgeBefore(word, place) - x, box = handles.children[i].getBoundingClientRect(), line = svg("polyline");
      const points = [[at, (cuts.includes(place) ? top : bottom - 8) - y], [at, bottom - y], [box.x + box.width / 2 - x, box.y - y]];
      line.setAttribute("points", points.join(" "));
      line.classList.toggle("cut", cuts.includes(place));
      return line;
    }));
  };
  new ResizeObserver(draw).observe(frame);
  return element("div", { id: "cutter" }, frame);
}

// Where on the screen a letter of the word begins.
function edgeBefore(word, place) {
  for (const { firstChild: text } of word.children) {
    const letters = [...text.data];
    if (place < letters.length) {
      const range = new Range(), start = letters.slice(0, place).join("").length;
      range.setStart(text, start);
      range.setEnd(text, start + letters[place].length);
      return range.getBoundingClientRect()[data.direction === "rtl" ? "right" : "left"];
    }
    place -= letters.length;
  }
}

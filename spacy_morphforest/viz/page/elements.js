// Words reach the page as text nodes only, never as markup.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

function element(tag, properties, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-") || name === "role") made.setAttribute(name, value);
    else made[name] = value;
  }
  made.append(...children.filter(Boolean));
  return made;
}

const note = (text) => element("small", {}, String(text));
const isolated = (text) => element("bdi", { lang: data.lang }, text);
const paragraph = (...children) => element("p", {}, ...children);
const row = (...children) => element("div", { className: "row" }, ...children);
const button = (id, text, onclick, more) => element("button", { id, type: "button", onclick, ...more }, text);
const address = (kind, name) => `#${kind}=${encodeURIComponent(name)}`;
const counted = (n, thing) => `${n.toLocaleString("en")} ${thing}${n === 1 ? "" : "s"}`;
const say = (...parts) => byId("message").replaceChildren(...parts);

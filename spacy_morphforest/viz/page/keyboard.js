// Each group with `data-arrows` is one stop of the tab key, and the arrows move inside it.
const membersOf = (group) => [...group.querySelectorAll("a, button")];

function keepOneStop(group, chosen) {
  const members = membersOf(group);
  chosen ??= members[0];
  for (const member of members) member.tabIndex = member === chosen ? 0 : -1;
}

function moveInside(group, member, key) {
  const members = membersOf(group), forward = getComputedStyle(group).direction === "rtl" ? -1 : 1;
  const steps = { ArrowUp: -1, ArrowDown: 1, ArrowLeft: -forward, ArrowRight: forward, Home: -members.length, End: members.length };
  if (!(key in steps)) return false;
  const at = members.indexOf(member) + steps[key];
  if (group.id === "list" && key === "ArrowUp" && at < 0) byId("search").focus();
  else members[Math.max(0, Math.min(at, members.length - 1))].focus();
  return true;
}

// From a word's cuts, to the word before it or after it in the list.
function stepInList(step) {
  const members = membersOf(byId("list"));
  members[members.findIndex((one) => one.getAttribute("aria-current") === "true") + step]?.click();
  return true;
}

function onKey({ key, target, ctrlKey, metaKey, altKey, shiftKey }) {
  const group = target.closest("[data-arrows]"), isTyping = target.matches("input:not([type=file])");
  if (ctrlKey || metaKey || altKey) {
    if (altKey || shiftKey || key.toLowerCase() !== "z" || isTyping) return false;
    byId("undo").click();
  } else if (target.id === "search" && (key === "Enter" || key === "ArrowDown")) {
    document.body.classList.add("listing");
    membersOf(byId("list"))[0]?.[key === "Enter" ? "click" : "focus"]();
  } else if (key === "Escape" || (key === "/" && !isTyping)) {
    byId("search").focus();
    byId("search").select();
  } else if ((key === "ArrowUp" || key === "ArrowDown") && target.closest("#cuts, #check, #next")) {
    return stepInList(key === "ArrowUp" ? -1 : 1);
  } else {
    return !!group && moveInside(group, target, key);
  }
  return true;
}

document.addEventListener("keydown", (event) => onKey(event) && event.preventDefault());
document.addEventListener("focusin", ({ target }) => {
  if (target.matches("[data-arrows] :is(a, button)")) keepOneStop(target.closest("[data-arrows]"), target);
});

// The tabs, and following the address: #word=..., #sentence=... or #query=... with its options.

import { asked, changed } from "./address.js";
import { ask, direction, present } from "./common.js";
import { intro } from "./intro.js";
import { prepareOptions, readOptions, showOptions } from "./options.js";
import { showQuery } from "./query.js";
import { showSentence } from "./sentence.js";
import { showWord } from "./word.js";

const VIEWS = { word: showWord, sentence: showSentence, query: showQuery };

const panel = (name) => document.getElementById(name);
const tab = (name) => document.getElementById(`${name}-tab`);
const field = (name) => document.getElementById(`${name}-text`);
const turns = {};
// There, a field with the focus brings up a keyboard that covers the results.
const isTouched = matchMedia("(pointer: coarse)").matches;
// The search tab's own address, which outlasts a visit to another tab.
let search = new URLSearchParams();

// If this fails, each tab says why.
const ready = ask("service");
const service = await ready.catch(() => null);
const NAMES = service?.index ? ["query", "word", "sentence"] : ["word", "sentence", "query"];

function select(name) {
  for (const each of NAMES) {
    panel(each).hidden = each !== name;
    tab(each).setAttribute("aria-selected", each === name);
    tab(each).tabIndex = each === name ? 0 : -1;
  }
}

// By most of the letters, as the results are. An empty box waits on the side of the lexicon's language.
function turnField(name) {
  const { value } = field(name);
  field(name).dir = /\p{L}/u.test(value) ? direction(value) : ["he", "ar"].includes(service?.language) ? "rtl" : "ltr";
}

async function show(name, address) {
  const turn = (turns[name] = Symbol());
  const text = address.get(name) ?? "";
  const status = panel(name).querySelector(".status");
  const results = panel(name).querySelector(".results");
  const report = (error) => {
    status.textContent = error?.message ?? "";
    status.classList.toggle("fault", Boolean(error));
  };
  field(name).value = text;
  turnField(name);
  if (name === "query") showOptions((search = address));
  results.setAttribute("aria-busy", true);
  let [parts, fault] = [[], null];
  try {
    await ready;
    const refine = (changes) => go(name, changed(address, changes));
    parts = text.trim() ? await VIEWS[name](text.trim(), { service, report, address, refine }) : [intro(name, service)];
  } catch (error) {
    fault = error;
  }
  // A slow answer must not replace that of a later question.
  if (turns[name] !== turn) return;
  replace(results, parts, field(name));
  report(fault);
  document.getElementById("spoken").textContent = results.querySelector(".outcome")?.innerText ?? "";
  results.setAttribute("aria-busy", false);
}

// What was open stays open, and the focus stays where it was. After a link it goes up to the count, or else to the field.
function replace(results, parts, fallback) {
  const focused = results.contains(document.activeElement) && document.activeElement;
  const opened = [...results.querySelectorAll("details[open][id]")].map((each) => each.id);
  results.replaceChildren(...present(parts));
  opened.forEach((id) => document.getElementById(id)?.setAttribute("open", ""));
  if (!focused) return;
  const same = document.getElementById(focused.id);
  if (!same) scrollTo(0, 0);
  (same ?? results.querySelector("#count") ?? fallback).focus();
}

function go(name, address) {
  if (`#${address}` !== location.hash) history.pushState(null, "", `#${address}`);
  show(name, address);
}

function follow() {
  const address = asked();
  const name = [...address.keys()].find((key) => NAMES.includes(key)) ?? NAMES[0];
  select(name);
  show(name, address);
  if (isTouched && address.get(name)) return;
  if (!document.activeElement.checkVisibility?.() || document.activeElement === document.body) field(name).focus();
}

for (const [at, name] of NAMES.entries()) {
  tab(name).parentElement.append(tab(name));
  panel(name).querySelector("form").addEventListener("submit", (event) => {
    event.preventDefault();
    if (isTouched) field(name).blur();
    const { value } = field(name);
    go(name, name === "query" ? readOptions(value, search) : new URLSearchParams({ [name]: value }));
  });
  // Not every browser gives the focus to a link that is clicked.
  panel(name).addEventListener("click", ({ target }) => target.closest("a")?.focus());
  field(name).addEventListener("input", () => turnField(name));
  tab(name).addEventListener("click", () => select(name));
  tab(name).addEventListener("keydown", ({ key }) => {
    const to = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[key];
    if (to === undefined) return;
    const next = NAMES.at(to % NAMES.length);
    select(next);
    tab(next).focus();
  });
}

field("sentence").addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  event.target.form.requestSubmit();
});

if (service) prepareOptions(service);
if (service && !service.index && !service.aligned.length) {
  tab("query").textContent = "Query";
  panel("query").querySelector(".entry button").textContent = "Widen";
}
document.querySelector("[role=tablist]").hidden = false;
NAMES.forEach((name) => show(name, new URLSearchParams()));
addEventListener("hashchange", follow);
follow();

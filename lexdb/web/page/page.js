// The tabs, and the address, which holds what was asked: #word=..., #sentence=... or #query=...

import { ask, present } from "./common.js";
import { prepareQuery, showQuery } from "./query.js";
import { showSentence } from "./sentence.js";
import { showWord } from "./word.js";

const VIEWS = { word: showWord, sentence: showSentence, query: showQuery };
const EXAMPLES = { word: "וכשמחשבכם", sentence: "הילדים קראו ספרים בבית הספר", query: "מכונית" };
const NAMES = Object.keys(VIEWS);

const panel = (name) => document.getElementById(name);
const tab = (name) => document.getElementById(`${name}-tab`);
const field = (name) => document.getElementById(`${name}-text`);
const turns = {};

const ready = ask("service").then((service) => {
  prepareQuery(service);
  if (service.language === "he") NAMES.forEach((name) => (field(name).placeholder = EXAMPLES[name]));
  return service;
});

function select(name) {
  for (const each of NAMES) {
    panel(each).hidden = each !== name;
    tab(each).setAttribute("aria-selected", each === name);
    tab(each).tabIndex = each === name ? 0 : -1;
  }
}

async function show(name, text) {
  const turn = (turns[name] = Symbol());
  const status = panel(name).querySelector(".status");
  const results = panel(name).querySelector(".results");
  const report = (error) => {
    status.textContent = error?.message ?? "";
    status.classList.toggle("fault", Boolean(error));
  };
  results.setAttribute("aria-busy", true);
  let [parts, fault] = [[], null];
  try {
    if (text.trim()) parts = await VIEWS[name](text.trim(), { service: await ready, report });
  } catch (error) {
    fault = error;
  }
  // A slow answer must not replace that of a later question.
  if (turns[name] !== turn) return;
  replace(results, parts, field(name));
  report(fault);
  results.setAttribute("aria-busy", false);
}

// What was open stays open, and the focus stays where it was, or else goes back to the field.
function replace(results, parts, fallback) {
  const focused = results.contains(document.activeElement) && document.activeElement;
  const opened = [...results.querySelectorAll("details[open][id]")].map((each) => each.id);
  results.replaceChildren(...present(parts));
  opened.forEach((id) => document.getElementById(id)?.setAttribute("open", ""));
  if (focused) (document.getElementById(focused.id) ?? fallback).focus();
}

function follow() {
  const [name, text] = [...new URLSearchParams(location.hash.slice(1))].find(([key]) => NAMES.includes(key)) ?? ["word", ""];
  select(name);
  field(name).value = text;
  show(name, text);
  if (!document.activeElement.checkVisibility?.() || document.activeElement === document.body) field(name).focus();
}

for (const [at, name] of NAMES.entries()) {
  const form = panel(name).querySelector("form");
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    field(name).value ||= field(name).placeholder;
    const hash = `#${new URLSearchParams({ [name]: field(name).value })}`;
    if (hash !== location.hash) history.pushState(null, "", hash);
    show(name, field(name).value);
  });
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
addEventListener("hashchange", follow);
follow();

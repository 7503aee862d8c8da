// The folded options of a search: from the form to the address, and back.

import { changed } from "./address.js";
import { element, languageName } from "./common.js";
import { OPERATORS, canFilter, filterChips, filterOf } from "./filters.js";
import { kindName } from "./labels.js";

export const BY_FORM = ["alphabet", "inflection", "phrases"];

const form = document.querySelector("#query form");
const controls = form.elements;
const boxes = () => [...form.querySelectorAll("[name=expand]")];
const usual = (menu) => ([...menu.options].find((option) => option.defaultSelected) ?? menu.options[0])?.value ?? "";

export function prepareOptions(service) {
  const hasThesaurus = service.language in service.thesaurus;
  for (const [kind, meaning] of Object.entries(service.kinds)) {
    const box = element("input", { type: "checkbox", name: "expand", value: kind, disabled: !hasThesaurus && !BY_FORM.includes(kind) });
    document.querySelector("#kinds").append(element("label", { title: meaning }, box, " ", kindName(kind)));
  }
  const others = Object.keys(service.thesaurus).filter((code) => code !== service.language);
  controls.to.append(...others.map((code) => element("option", { value: code, selected: code === "en" }, languageName(code))));
  controls.to.parentElement.hidden = !hasThesaurus || others.length < 2;

  const fields = service.fields.filter(canFilter);
  controls.field.append(...fields.map((name) => element("option", { value: name }, name)));
  controls.operator.append(...Object.entries(OPERATORS).map(([value, text]) => element("option", { value }, text)));
  document.querySelector("#new-filter").hidden = !fields.length;
  form.addEventListener("change", ({ target }) => ["expand", "to", "syntax"].includes(target.name) && form.requestSubmit());
}

// The search that the form asks for, after `last`. Only what differs from the usual is written.
export function readOptions(query, last) {
  const kinds = boxes().filter((box) => box.checked).map((box) => box.value);
  const value = controls.wanted.value.trim();
  const unusual = (menu) => (menu.value === usual(menu) ? [] : menu.value);
  controls.wanted.value = "";
  return changed(last, {
    query,
    expand: kinds.join() === BY_FORM.join() ? [] : kinds.join(),
    to: unusual(controls.to),
    syntax: unusual(controls.syntax),
    filter: [...last.getAll("filter"), ...(value ? [filterOf(controls.field.value, controls.operator.value, value)] : [])],
    // These were chosen for the words of the last query.
    ...(query === last.get("query") ? {} : { sense: [], correct: [] }),
  });
}

export function showOptions(search) {
  const kinds = search.get("expand")?.split(",") ?? BY_FORM;
  boxes().forEach((box) => (box.checked = !box.disabled && kinds.includes(box.value)));
  for (const menu of [controls.to, controls.syntax]) {
    menu.value = search.get(menu.name);
    if (!menu.value) menu.value = usual(menu);
  }
  // What changes the hits stays in sight while the options are folded.
  const differences = boxes()
    .filter((box) => box.checked !== BY_FORM.includes(box.value))
    .map((box) => `${box.checked ? "with" : "without"} ${kindName(box.value)}`);
  document.querySelector("#options summary .faint").textContent = differences.join(", ");
  document.querySelector("#filters").replaceChildren(...filterChips(search));
}

// The options that are shown, as the service names them.
export function chosen(search) {
  const expand = boxes().filter((box) => box.checked).map((box) => box.value);
  return {
    expand,
    without: "all",
    sense: expand.some((kind) => !BY_FORM.includes(kind)) ? search.getAll("sense") : [],
    to: (expand.includes("translation") && controls.to.value) || null,
    syntax: controls.syntax.value,
  };
}

// A page of the index's hits: their count, the correction, each hit with its fields, and the links to other pages.

import { linkTo } from "./address.js";
import { direction, element, faint, highlighted, joined, phrase } from "./common.js";
import { canFilter, filterOf } from "./filters.js";
import { counted } from "./labels.js";
import { BY_FORM } from "./options.js";

export const PAGE_SIZE = 10;
const FIELDS_SHOWN = 6;
const MOST_VALUES = 20;
const LONGEST_VALUE = 120;

export const pageOf = (search) => (/^[1-9]\d{0,7}$/.test(search.get("page")) ? Number(search.get("page")) : 1);

export function hitsCard({ hits, total, corrected }, search, service) {
  const page = pageOf(search);
  const pages = Math.ceil(total / PAGE_SIZE);
  const count = total ? [counted(total, "result"), pages > 1 && page <= pages && faint(` · page ${page} of ${pages}`)] : "No results";
  const items = hits.map((hit) => hitItem(hit, search));
  return element("div", { class: "card", id: "found" },
    element("div", { class: "outcome" }, element("h2", { id: "count", tabindex: -1 }, count), corrected && correction(corrected, search)),
    items.length > 0 && element("ol", { class: "list", id: "hits", start: (page - 1) * PAGE_SIZE + 1 }, items),
    total === 0 && advice(corrected, search, service),
    total > 0 && page > pages && element("p", {}, "The results end on ", element("a", { href: linkTo(search, { page: pages }) }, `page ${pages}`), "."),
    pages > 1 && page <= pages && pager(page, pages, search));
}

function correction(corrected, search) {
  const typed = element("a", { href: linkTo(search, { correct: "no" }) }, phrase(search.get("query")));
  return element("p", { id: "correction" },
    element("span", {}, "Showing results for ", element("b", {}, phrase(corrected)), ". "), faint("Search instead for ", typed));
}

function advice(corrected, search, service) {
  const kinds = search.get("expand")?.split(",") ?? BY_FORM;
  const offer = (text, changes) => element("a", { href: linkTo(search, changes) }, text);
  const isFiltered = search.has("filter");
  const tips = [
    isFiltered && offer("Search without the filters", { filter: [] }),
    search.get("correct") === "no" && offer("Let the spelling be corrected", { correct: [] }),
    service.language in service.thesaurus && !kinds.includes("synonyms") && offer("Search for synonyms too", { expand: [...kinds, "synonyms"].join() }),
    "Check the spelling, or try other words",
  ];
  return element("div", { id: "advice" },
    element("p", {}, `No document ${isFiltered ? "that passes the filters " : ""}matches `, element("b", {}, phrase(corrected ?? search.get("query"))), "."),
    element("ul", {}, tips.filter(Boolean).map((tip) => element("li", {}, tip))));
}

function hitItem(hit, search) {
  const text = highlighted(hit.snippet, hit.highlights.map(([start, end]) => ({ start, end })));
  // When only the title matches, it is also the snippet.
  const isTitle = hit.title !== "" && hit.snippet === hit.title;
  const title = phrase(hit.title || hit.id);
  if (isTitle) title.replaceChildren(...text.childNodes);
  text.classList.toggle("continued", hit.start > 0);
  const fields = [...valuesByName(hit.fields)].map(([name, values]) => fieldItem(name, values, search));
  const rest = fields.splice(FIELDS_SHOWN);
  const list = (items) => element("ul", { class: "fields" }, items);
  return element("li", { dir: direction(`${hit.title} ${hit.snippet}`) },
    element("h3", {}, title, hit.title && [" ", faint(phrase(hit.id))]),
    !isTitle && text,
    fields.length > 0 && list(fields),
    rest.length > 0 && element("details", {}, element("summary", { class: "faint" }, phrase(counted(rest.length, "more field"))), list(rest)));
}

// As filters name them: each item of a list is a value, and the keys of an object follow its name and a dot.
function valuesByName(value, name = "", found = new Map()) {
  if (Array.isArray(value)) value.forEach((each) => valuesByName(each, name, found));
  else if (value instanceof Object) Object.entries(value).forEach(([key, each]) => valuesByName(each, name ? `${name}.${key}` : key, found));
  else if (value !== null && value !== "") (found.get(name) ?? found.set(name, []).get(name)).push(value);
  return found;
}

function fieldItem(name, values, search) {
  const shown = values.slice(0, MOST_VALUES).map((value) => {
    const letters = Array.from(String(value));
    if (letters.length > LONGEST_VALUE) return phrase(`${letters.slice(0, LONGEST_VALUE).join("")}…`);
    const text = phrase(typeof value === "boolean" ? (value ? "yes" : "no") : String(value));
    // A filter reads a number only in plain digits.
    if (!canFilter(name) || (typeof value === "number" && !/^-?\d+(\.\d{1,17})?$/.test(value))) return text;
    const filter = [...search.getAll("filter"), filterOf(name, "=", String(value).trim())];
    return element("a", { href: linkTo(search, { filter }), title: "Show only results with this value" }, text);
  });
  return element("li", {}, phrase(name), ": ", joined(shown), values.length > MOST_VALUES && ", …");
}

function pager(page, pages, search) {
  const link = (to, text, attributes) => element("a", { href: linkTo(search, { page: to > 1 ? to : [] }), ...attributes }, text);
  const near = [...new Set([1, page - 1, page, page + 1, pages])].filter((each) => each >= 1 && each <= pages);
  const numbers = near.map((each, at) => [
    each - near[at - 1] > 1 && element("span", { "aria-hidden": true }, "…"),
    link(each, each, { "aria-label": `Page ${each}`, "aria-current": each === page && "page" }),
  ]);
  return element("nav", { id: "pages", "aria-label": "Pages of results" },
    page > 1 && link(page - 1, "Previous", { rel: "prev" }), numbers, page < pages && link(page + 1, "Next", { rel: "next" }));
}

// Tests of a document's fields: writing one as the service reads it, and showing one in words.

import { linkTo } from "./address.js";
import { element, phrase } from "./common.js";

export const OPERATORS = { "=": "is", "!=": "is not", ">=": "is at least", "<=": "is at most", ">": "is over", "<": "is under" };

// The service ends a name at its first operator.
export const canFilter = (name) => name.trim() !== "" && !/[<>=\n]|!$/.test(name);

// Quotes keep a value's first sign from being read as part of the operator, or as a quote.
export const filterOf = (name, operator, value) => name + operator + (/^["'=]/.test(value) ? `"${value}"` : value);

function inWords(filter) {
  const [, name, operator, value] = filter.trim().match(/^(.+?)\s*(>=|<=|!=|==?|<|>)\s*(.*)$/s) ?? [];
  if (!name) return phrase(filter);
  return [phrase(name), ` ${OPERATORS[operator] ?? "is"} `, phrase(value.replace(/^(["'])(.*)\1$/s, "$2"))];
}

export function filterChips(search) {
  const filters = search.getAll("filter");
  return filters.map((filter) => {
    const href = linkTo(search, { filter: filters.filter((other) => other !== filter) });
    const cross = element("span", { "aria-hidden": true }, " ×");
    const hint = element("span", { class: "unseen" }, "Remove the filter: ");
    return element("li", {}, element("a", { class: "chip", href, title: "Remove this filter" }, hint, inWords(filter), cross));
  });
}

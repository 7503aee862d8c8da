// A paradigm as tables: number and gender across, and the rest of the features down.

import { direction, element, grouped, joined, table, word } from "./common.js";
import { describe, place } from "./readings.js";

const VALUES = "Past Pres Fut Imp Inf 1 2 3 Sing Dual Plur Masc Fem Neut Nom Gen Dat Acc Voc Ins Loc".split(" ");
const DOWN = ["Tense", "Mood", "VerbForm", "Person", "Case"];

const only = (features, keep) => Object.fromEntries(Object.entries(features).filter(([name]) => keep(name)));
const rank = (value, absent) => (value === undefined ? absent : VALUES.indexOf(value.split(",")[0]));

// Features that all the cells share say nothing about any.
function varying(cells) {
  const names = new Set(cells.flatMap((cell) => Object.keys(cell.features)));
  return [...names].filter((name) => new Set(cells.map((cell) => cell.features[name])).size > 1);
}

function sortedGroups(cells, names, order) {
  const key = ({ features }) => [...order(features), describe(only(features, (name) => names.includes(name))).length];
  const compare = (a, b) => a.map((value, at) => value - b[at]).find(Boolean) ?? 0;
  return grouped(cells, (cell) => describe(only(cell.features, (name) => names.includes(name))))
    .sort(([, [a]], [, [b]]) => compare(key(a), key(b)));
}

const acrossOrder = (features) => [rank(features.Number, 99), rank(features.Gender, -1)];
const downOrder = (features) => [
  rank(features.Tense ?? features.Mood ?? features.VerbForm, 99),
  ...DOWN.slice(3).map((name) => rank(features[name], -1)),
  ...["Number", "Person", "Gender"].map((name) => rank(features[`${name}[psor]`] ?? features[`${name}[obj]`], -1)),
];

// A form of either gender stands in the column of each.
function spread(cells, name) {
  const all = [...new Set(cells.flatMap((cell) => cell.features[name]?.split(",") ?? []))];
  return cells.flatMap((cell) => {
    const own = cell.features[name]?.split(",") ?? (name === "Gender" && cell.features.Number ? all : []);
    return own.length ? own.map((value) => ({ ...cell, features: { ...cell.features, [name]: value } })) : [cell];
  });
}

function grid(given, current) {
  const cells = ["Gender", "Number", "Person"].reduce(spread, given);
  // Variant spellings share a cell, after the standard one.
  cells.sort((a, b) => ("Variant" in a.features) - ("Variant" in b.features));
  const names = varying(cells).filter((name) => name !== "Variant").sort((a, b) => place(a) - place(b));
  const across = names.filter((name) => name === "Number" || name === "Gender");
  const down = names.filter((name) => !across.includes(name));
  const counted = cells.filter((cell) => across.some((name) => cell.features[name]));
  const columns = sortedGroups(counted.length ? counted : cells, across, acrossOrder);
  const shown = (form) => (form === current ? element("mark", {}, word(form)) : word(form));
  const forms = (some) =>
    element("span", { dir: direction(cells[0].form) }, joined([...new Set(some.map((cell) => cell.form))].map(shown)));
  const rows = sortedGroups(cells, down, downOrder).map(([label, row]) => {
    const placed = columns.map(([, column]) => row.filter((cell) => column.includes(cell)));
    const rest = row.filter((cell) => !placed.flat().includes(cell));
    const data = rest.length === row.length
      ? element("td", { colspan: columns.length }, forms(row))
      : placed.map((some, at) => element("td", {}, forms(at ? some : [...some, ...rest])));
    return element("tr", {}, element("th", { scope: "row" }, label), data);
  });
  return table("Paradigm", [[""], ...columns.map(([label]) => [label])], rows);
}

// `current` is the form to mark. Forms with a pronoun suffix are many, so they are folded away unless it is one.
export function paradigm(cells, current) {
  const hasSuffix = (cell) => Object.keys(cell.features).some((name) => name.includes("["));
  const plain = cells.filter((cell) => !hasSuffix(cell));
  const suffixed = cells.filter(hasSuffix);
  if (!plain.length || !suffixed.length) return element("div", { class: "paradigm" }, grid(cells, current));
  const open = !plain.some((cell) => cell.form === current) && suffixed.some((cell) => cell.form === current);
  const summary = element("summary", {}, "With pronoun suffixes");
  return element("div", { class: "paradigm" }, grid(plain, current), element("details", { open }, summary, grid(suffixed, current)));
}

// Readings and their features, in words.

import { element, faint, table, word } from "./common.js";
import { otherFeature, partOfSpeech, sourceName } from "./labels.js";

const NAMES = {
  Sing: "singular", Plur: "plural", Dual: "dual", Masc: "masculine", Fem: "feminine", Neut: "neuter",
  Cons: "construct", Def: "definite", Ind: "indefinite", Past: "past", Pres: "present", Fut: "future",
  Imp: "imperative", Inf: "infinitive", Part: "participle", Act: "", Pass: "passive",
  Nom: "nominative", Gen: "genitive", Dat: "dative", Acc: "accusative", Voc: "vocative", Ins: "instrumental",
  Loc: "locative", Anim: "animate", Inan: "inanimate", Pos: "positive", Cmp: "comparative", Sup: "superlative",
  Perf: "perfective", Fin: "finite", Neg: "negative",
  "Mood=Ind": "indicative", "Aspect=Imp": "imperfective", "Tense=Imp": "imperfect",
  "Variant=Yes": "variant", "Person=1": "1st", "Person=2": "2nd", "Person=3": "3rd",
  "PronType=Art": "article", "PronType=Prs": "personal", "PronType=Dem": "demonstrative", "PronType=Int": "interrogative",
  "PronType=Rel": "relative", "PronType=Emp": "emphatic", "NumType=Card": "cardinal", "NumType=Ord": "ordinal",
  "NumType=Frac": "fraction", "VerbType=Mod": "modal", "VerbType=Cop": "copula", "Voice=Mid": "middle voice",
};
const LAYERS = { psor: "of", obj: "object" };
const ORDER = ["HebBinyan", "Tense", "Mood", "VerbForm", "Person", "Gender", "Number", "Case", "Definite"];

export const place = (name) => (ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.length);

function valueName(name, value) {
  if (name === "HebBinyan") return value.toLowerCase();
  const names = value.split(",").map((each) => NAMES[`${name}=${each}`] ?? NAMES[each]);
  return names.includes(undefined) ? otherFeature(name, value) : names.join("/");
}

// A suffix's own features, such as Person[psor], come last: "singular · of 2nd masculine plural".
export function describe(features) {
  const layers = new Map([["", []]]);
  for (const [full, value] of Object.entries(features)) {
    const [, name, layer = ""] = full.match(/^([^[]*)(?:\[(.*)\])?/);
    layers.set(layer, [...(layers.get(layer) ?? []), [name, value]]);
  }
  const parts = [...layers].map(([layer, pairs]) => {
    const names = pairs.sort(([a], [b]) => place(a) - place(b)).map((pair) => valueName(...pair));
    return [LAYERS[layer] ?? layer, ...names].filter(Boolean).join(" ");
  });
  return parts.filter(Boolean).join(" · ");
}

export const written = (reading) => word(element("span", { class: "prefix" }, reading.prefix), reading.form);

// `lemma` makes the cell of a reading's lemma, and `last` is one more column: a heading, and what makes its cells.
export function readingsTable(readings, lemma, last) {
  const hasPrefixes = readings.some((each) => each.prefix);
  const hasRoots = readings.some((each) => each.root);
  const hasSounds = readings.some((each) => each.phonemic);
  const weight = (each) => [element("meter", { value: each.weight, "aria-hidden": true }), each.weight.toFixed(2)];
  const columns = [
    hasPrefixes && ["Prefix", (each) => word(each.prefix), "prefix"],
    ["Form", (each) => word(each.form)],
    ["Lemma", (each) => [lemma(each), each.homograph > 0 && element("sup", {}, each.homograph)]],
    hasRoots && ["Root", (each) => word(each.root)],
    hasSounds && ["Sounds", (each) => word(each.phonemic)],
    ["Weight", weight, "number"],
    ["Reading", (each) => [partOfSpeech(each.pos), " ", faint(describe(each.features), each.source !== "lexicon" && ` (${sourceName(each.source)})`)], "long"],
    last,
  ].filter(Boolean);
  const rows = readings.map((each) =>
    element("tr", { class: each.rule && "removed" }, columns.map(([, cell, kind]) => element("td", { class: kind }, cell(each)))));
  return element("div", { class: "readings" }, table("Readings", columns.map(([heading, , kind]) => [heading, kind]), rows));
}

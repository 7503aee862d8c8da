// A word's readings, and for the chosen one its paradigm, its root's family and its senses.

import { ask, card, direction, element, faint, grouped, joined, lookUpLink, present, word, words } from "./common.js";
import { kindName, markerName } from "./labels.js";
import { paradigm } from "./paradigm.js";
import { readingsTable } from "./readings.js";

const LARGEST_FAMILY = 1000;
const MOST_RELATED = 12;
const KINDS = { VERB: "verbs", NOUN: "nouns", ADJ: "adjectives", ADV: "adverbs", PROPN: "names" };
const BINYANIM = ["PAAL", "NIFAL", "PIEL", "PUAL", "HITPAEL", "NITPAEL", "HIFIL", "HUFAL"];

const inOrder = (keys, groups) => groups.sort(([a], [b]) => keys.indexOf(a) - keys.indexOf(b));
const isSameLexeme = (a, b) => a.lemma === b.lemma && a.pos === b.pos && a.homograph === b.homograph;

export async function showWord(text, { service, report }) {
  const { analyses } = await ask("analyze", { word: text, guess: !/\s/.test(text) });
  if (!analyses.length) return /[\s־-]/.test(text) ? showPhrase(text, service) : [card("Readings", "The lexicon does not have this word.")];
  const details = element("div", { class: "columns wide-first" });
  let chosen;

  async function choose(reading) {
    chosen = reading;
    readings.querySelectorAll("tbody tr").forEach((row, at) => {
      row.classList.toggle("chosen", isSameLexeme(analyses[at], reading));
      row.querySelector("button").setAttribute("aria-pressed", isSameLexeme(analyses[at], reading));
    });
    const [forms, senses, family, related] = await Promise.all([
      paradigmCard(reading),
      service.language === "he" && sensesCard(reading),
      familyCard(reading),
      thesaurusCard(reading.lemma, service, reading.pos),
    ]);
    const stack = (...cards) => element("div", { class: "stack" }, cards);
    if (chosen === reading) details.replaceChildren(stack(forms, senses), stack(family, related));
  }

  const button = (reading) => element("button", { class: "link", click: () => choose(reading).catch(report) }, word(reading.lemma));
  const readings = readingsTable(analyses, button);
  await choose(analyses[0]);
  return [card("Readings", readings), details];
}

async function showPhrase(text, service) {
  const phrase = await ask("inflect", { phrase: text, prefixes: false });
  const title = phrase.class ? element("span", { title: phrase.class }, "Paradigm of ", word(phrase.lemma)) : "Paradigm";
  const forms = card(title, phrase.class ? paradigm(phrase.paradigm, text) : `There is none: ${phrase.note}.`);
  return [element("div", { class: "columns wide-first" }, forms, await thesaurusCard(text, service))];
}

async function paradigmCard(reading) {
  const { forms } = await ask("paradigm", { lemma: reading.lemma });
  const own = forms.filter((each) => isSameLexeme(each, reading));
  return card(["Paradigm of ", word(reading.lemma)], own.length ? paradigm(own, reading.form) : "The lexicon does not have this lemma.");
}

async function familyCard({ root, lemma }) {
  if (!root) return null;
  const { lemmas } = await ask("family", { root });
  const answers = await ask("analyze", lemmas.slice(0, LARGEST_FAMILY));
  const members = answers.flatMap((answer) => {
    const own = answer.analyses.filter((each) => each.lemma === answer.word && each.root === root);
    return grouped(own.length ? own : [{ lemma: answer.word, pos: "", features: {} }], (each) => each.pos).map(([, [first]]) => first);
  });
  const link = (each) => element(each.lemma === lemma ? "mark" : "span", {}, lookUpLink(each.lemma));
  const twig = ([binyan, same]) => element("li", {}, joined(same.map(link), " "), binyan && word(faint(binyan.toLowerCase())));
  const leaves = (some) => element("ul", {}, inOrder(BINYANIM, grouped(some, (each) => each.features.HebBinyan ?? "")).map(twig));
  const branches = inOrder([...Object.values(KINDS), "others"], grouped(members, (each) => KINDS[each.pos] ?? "others"))
    .map(([kind, some]) => element("li", {}, word(faint(kind)), leaves(some)));
  const tree = element("ul", { class: "tree", dir: direction(root) }, element("li", {}, word(root), element("ul", {}, branches)));
  return members.length > 0 && card("Family", tree);
}

export function senseLabel(sense) {
  const translations = Object.values(sense.translations).map((texts) => words(texts));
  return [words(sense.words), " ", faint(joined(present([translations, sense.gloss && word(sense.gloss)]), " · "))];
}

// The slot (recipient:ל=party) reads "recipient (ל, optional)". What may fill it is left to the tooltip.
function slot(text) {
  const [, optional, role, markers] = text.match(/^(\(?)([^:]*):?([^=)]*)/);
  const ways = joined(markers.split(",").map((marker) => word(markerName(marker))), " or ");
  return [role, " (", ways, optional && ", optional", ")"];
}

async function sensesCard({ lemma, pos }) {
  const senses = (await ask("senses", { word: lemma })).senses.filter((sense) => sense.pos === pos);
  const items = senses.map((sense) => {
    const about = sense.frame ? element("span", { title: sense.frame }, "takes ", joined(sense.frame.split(" ").map(slot))) : sense.features.join(", ");
    return element("li", { title: sense.id }, `${sense.number}. `, word(sense.gloss || sense.lemma), " ", faint(about));
  });
  return items.length > 0 && card("Senses", element("ul", { class: "list", id: "senses" }, items));
}

async function thesaurusCard(text, service, pos) {
  if (!(service.language in service.thesaurus)) return null;
  const fits = (sense) => !pos || (sense.lemma === text && [pos, "", "PROPN"].includes(sense.pos));
  const senses = (await ask("related", { word: text })).senses.filter(fits);
  const relation = ([name, concepts]) => {
    const links = concepts.slice(0, MOST_RELATED).map((each) => lookUpLink(each.words[0]));
    const more = concepts.length > MOST_RELATED && ` and ${concepts.length - MOST_RELATED} more`;
    return element("p", { class: "faint" }, `${kindName(name)}: `, element("bdi", { dir: direction(text) }, joined(links)), more);
  };
  const items = senses.map((sense) => element("li", {}, senseLabel(sense), Object.entries(sense.relations).map(relation)));
  return items.length > 0 && card("Thesaurus", element("ul", { class: "list" }, items));
}

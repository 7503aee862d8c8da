// A text's tokens, each with its reading, sense and role; and for the chosen one, what was removed and why.

import { ask, card, direction, element, faint, joined, lookUpLink, word } from "./common.js";
import { partOfSpeech } from "./labels.js";
import { readingsTable, written } from "./readings.js";

export async function showSentence(text, { service }) {
  const lines = text.split("\n").filter((line) => line.trim());
  // Only Hebrew has a grammar.
  const answers = await ask(service.language === "he" ? "parse" : "tag", lines);
  const details = element("div", { id: "token", "aria-live": "polite" });
  const buttons = new Map();

  function choose(token, clause) {
    buttons.forEach((button, each) => button.setAttribute("aria-pressed", each === token));
    details.replaceChildren(tokenCard(token, clause));
  }

  const rows = answers.map(({ tokens, clauses }, at) => {
    tokens.forEach((token) => buttons.set(token, tokenButton(token, () => choose(token, clauses?.[token.clause]))));
    const dir = direction(lines[at]);
    return element("div", { class: "tokens", dir }, runs(tokens, dir).map((run) => {
      const made = run.tokens.map((token) => buttons.get(token));
      return run.dir === dir ? made : element("div", { class: "tokens", dir: run.dir }, made);
    }));
  });
  buttons.values().next().value?.click();
  return [card("Words", rows), details];
}

// Words of the other direction keep their own order: New York inside a Hebrew sentence.
function runs(tokens, around) {
  const found = [];
  for (const token of tokens) {
    const [letter] = token.text.match(/\p{L}/u) ?? [];
    const dir = letter ? direction(letter) : around;
    if (found.at(-1)?.dir === dir) found.at(-1).tokens.push(token);
    else found.push({ dir, tokens: [token] });
  }
  return found;
}

function tokenButton(token, click) {
  const [best] = token.analyses;
  const text = best.prefix + best.form === token.text ? written(best) : word(token.text);
  // A bracket takes the direction of its row, which mirrors it.
  const lines = /^[\p{P}\p{S}]+$/u.test(token.text) ? element("span", {}, token.text) : [
    text,
    word(token.lemma),
    faint(partOfSpeech(best.pos)),
    token.gloss && faint(word(token.gloss)),
    token.role && element("span", { class: "role" }, token.role),
  ];
  return element("button", { class: "token", "aria-controls": "token", click }, lines);
}

function tokenCard(token, clause) {
  const removed = token.removed ?? [];
  const facts = [
    token.gloss && element("span", { title: token.sense }, "sense: ", word(token.gloss)),
    token.role && `role: ${token.role}`,
    clause && [`clause ${clause.number + 1}`, clause.supplied && [", with ", word(clause.supplied), " supplied"]],
  ].filter(Boolean);
  const why = ["Why it was removed", (each) => each.rule && element("span", { class: "faint", title: each.rule }, each.reason), "long"];
  const readings = readingsTable([...token.analyses, ...removed], (each) => lookUpLink(each.lemma), removed.length > 0 && why);
  return card(["Readings of ", word(token.text), " ", faint(joined(facts, " · "))], readings);
}

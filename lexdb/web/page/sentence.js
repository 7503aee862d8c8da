// A text's tokens, each with its reading, sense and role; and for the chosen one, what was removed and why.

import { ask, card, direction, element, faint, joined, lookUpLink, word } from "./common.js";
import { readingsTable, written } from "./readings.js";

export async function showSentence(text, { service }) {
  const lines = text.split("\n").filter((line) => line.trim());
  // Only Hebrew has a grammar.
  const answers = await ask(service.language === "he" ? "parse" : "tag", lines);
  const details = element("div", { id: "token", "aria-live": "polite" });
  const buttons = new Map();

  function choose(token) {
    buttons.forEach((button, each) => button.setAttribute("aria-pressed", each === token));
    details.replaceChildren(tokenCard(token));
  }

  const rows = answers.map(({ tokens }, at) => {
    tokens.forEach((token) => buttons.set(token, tokenButton(token, () => choose(token))));
    const dir = direction(lines[at]);
    return element("div", { class: "tokens", dir }, runs(tokens, dir).map((run) => {
      const made = run.tokens.map((token) => buttons.get(token));
      return run.dir === dir ? made : element("div", { class: "tokens", dir: run.dir }, made);
    }));
  });
  if (buttons.size) choose(buttons.keys().next().value);
  return [card("Tokens", rows), details];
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
  const lines = best.pos === "PUNCT" ? [] : [
    word(token.lemma),
    faint(best.pos),
    token.sense && faint(word(token.gloss || token.sense)),
    token.role && element("span", { class: "role" }, token.role),
  ];
  return element("button", { class: "token", "aria-controls": "token", click }, text, lines);
}

function tokenCard(token) {
  const removed = token.removed ?? [];
  const facts = [token.sense && ["sense: ", word(token.sense), token.gloss && [" ", word(`(${token.gloss})`)]], token.role && `role: ${token.role}`].filter(Boolean);
  const why = ["Removed by", (each) => each.rule && [element("b", {}, each.rule), " ", faint(each.reason)], "long"];
  const readings = readingsTable([...token.analyses, ...removed], (each) => lookUpLink(each.lemma), removed.length > 0 && why);
  return card(["Readings of ", word(token.text), " ", faint(joined(facts, " · "))], readings);
}

// A search: the index's hits, then the aligned texts, then the senses and the terms that were sought.

import { ask, card, direction, element, faint, grouped, highlighted, languageName, word, words } from "./common.js";
import { PAGE_SIZE, hitsCard, pageOf } from "./hits.js";
import { counted, kindName } from "./labels.js";
import { chosen } from "./options.js";
import { senseLabel } from "./word.js";

const TERMS_SHOWN = 10;
const PAIRS = 20;

// Only an index knows a sense such as ציר#3. The terms and the aligned texts get its word.
const withoutSenses = (query) => query.replace(/(?<=\p{Script=Hebrew})#\w+/gu, "");
const steps = (kinds) => kinds.map(kindName).join(", then ");

export async function showQuery(query, { service, address, refine }) {
  const { to, syntax, ...choices } = chosen(address);
  const paging = { limit: PAGE_SIZE, offset: (pageOf(address) - 1) * PAGE_SIZE };
  const correct = address.get("correct") !== "no";
  const [found, aligned] = await Promise.all([
    service.index && ask("search", { ...choices, ...paging, query, to, correct, filter: address.getAll("filter") }),
    // A word that the index lacks may be right for these texts, so they get it as it was typed.
    service.aligned.length > 0 && ask("aligned", { ...choices, query: withoutSenses(query), limit: PAIRS }),
  ]);
  const widened = await ask("widen", { ...choices, query: withoutSenses(found?.corrected ?? query), to, syntax });
  const columns = grouped(widened.terms, (term) => term.language).map(([language, terms]) => termsCard(language, terms, widened));
  const expansion = [
    widened.senses.length > 0 && sensesCard(widened.senses, choices.sense, refine),
    element("div", { class: "columns", id: "terms" }, columns),
    widened.cut && faint("Only the likeliest terms are kept."),
  ];
  if (!found) return [expansion, aligned ? pairsCard(aligned) : faint("Start the server with --index or --tmx to see hits here.")];
  const summary = element("summary", {}, widened.senses.length ? "Senses and forms of these words" : "Forms of these words");
  return [
    hitsCard(found, address, service),
    element("details", { id: "expansion" }, summary, element("div", { class: "stack" }, expansion)),
    aligned && pairsCard(aligned),
  ];
}

function sensesCard(senses, picked, refine) {
  const groups = grouped(senses, (sense) => sense.of).map(([text, own], number) => {
    const boxes = own.map((sense) => element("input", { type: "checkbox", id: `sense-${number}-${sense.id}`, value: sense.id, checked: sense.used }));
    const others = picked.filter((id) => !own.some((sense) => sense.id === id));
    const change = () => refine({ sense: [...others, ...boxes.filter((box) => box.checked).map((box) => box.value)] });
    const labels = own.map((sense, at) => element("label", {}, boxes[at], " ", senseLabel(sense)));
    return element("fieldset", { class: "list", change }, element("legend", {}, word(text)), labels);
  });
  return card("Senses", element("div", { class: "columns" }, groups));
}

function termsCard(language, terms, widened) {
  const ways = grouped(terms, (term) => JSON.stringify([term.of, term.kinds, term.source])).map(([, same]) => {
    const [{ of, kinds, source }] = same;
    const texts = same.map((term) => term.text);
    const rest = texts.slice(TERMS_SHOWN);
    const more = rest.length > 0 && element("details", {}, element("summary", { class: "faint" }, word(`${rest.length} more`)), words(rest));
    const way = kinds.length ? [word(of), ": ", steps(kinds), source && [", from ", word(source)]] : "as typed";
    return [element("dt", {}, way), element("dd", { dir: direction(texts.join(" ")) }, words(texts.slice(0, TERMS_SHOWN)), more)];
  });
  const query = widened.languages[language];
  const text = element("pre", { tabindex: 0 }, typeof query === "string" ? query : JSON.stringify(query));
  const engine = element("details", { id: `engine-${language}` }, element("summary", {}, "The query for the engine"), text);
  return card([languageName(language), " ", faint(counted(terms.length, "term"))], element("dl", {}, ways), engine);
}

function pairsCard({ hits, total }) {
  const mark = ({ start, end, of, kinds }) => ({
    start, end, title: `${steps(kinds) || "as typed"}: ${of}`, class: kinds.includes("alignment") && "guessed",
  });
  const side = ({ language, text, marks }) => element("div", { lang: language }, highlighted(text, marks.map(mark)));
  const items = hits.map((hit) => element("li", { class: "columns" }, hit.segments.map(side)));
  const title = ["Aligned texts ", faint(`${hits.length} of ${total}`)];
  return card(title, items.length ? element("ol", { class: "list", id: "pairs" }, items) : "There are none.");
}

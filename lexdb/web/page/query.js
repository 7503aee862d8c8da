// A query with the ticked expansions: its senses, its terms by language, and its hits.

import { ask, card, element, faint, grouped, highlighted, languageName, word, words } from "./common.js";
import { senseLabel } from "./word.js";

const BY_FORM = ["alphabet", "inflection", "phrases"];
const TERMS_SHOWN = 10;
const HITS = 20;

const form = document.querySelector("#query form");
const checkbox = (attributes) => element("input", { type: "checkbox", ...attributes });
// The senses that the user ticked, for the words of one query.
let picked = { text: "", senses: new Map() };

export function prepareQuery(service) {
  const hasThesaurus = service.language in service.thesaurus;
  for (const [kind, meaning] of Object.entries(service.kinds)) {
    const box = checkbox({ name: "expand", value: kind, checked: BY_FORM.includes(kind), disabled: !hasThesaurus && !BY_FORM.includes(kind) });
    document.querySelector("#kinds").append(element("label", { title: meaning }, box, " ", kind));
  }
  const others = Object.keys(service.thesaurus).filter((code) => code !== service.language);
  form.elements.to.append(...others.map((code) => element("option", { value: code, selected: code === "en" }, languageName(code))));
  form.elements.to.parentElement.hidden = !hasThesaurus || others.length < 2;
  form.addEventListener("change", (event) => event.target.name !== "text" && form.requestSubmit());
}

export async function showQuery(query, { service }) {
  if (picked.text !== query) picked = { text: query, senses: new Map() };
  const expand = new FormData(form).getAll("expand");
  const sense = expand.some((kind) => !BY_FORM.includes(kind)) ? [...picked.senses.values()].flat() : [];
  // Only an index knows a sense such as ציר#3. The terms and the aligned texts get its word.
  const choices = { query: query.replace(/(?<=\p{Script=Hebrew})#\w+/gu, ""), expand, sense, without: "all" };
  const to = (expand.includes("translation") && form.elements.to.value) || null;
  const [widened, found, aligned] = await Promise.all([
    ask("widen", { ...choices, to, syntax: form.elements.syntax.value }),
    service.index && ask("search", { ...choices, query, to, limit: HITS }),
    service.aligned.length > 0 && ask("aligned", { ...choices, limit: HITS }),
  ]);
  const columns = grouped(widened.terms, (term) => term.language).map(([language, terms]) => termsCard(language, terms, widened));
  return [
    widened.senses.length > 0 && sensesCard(widened.senses),
    element("div", { class: "columns", id: "terms" }, columns),
    widened.cut && faint("Only the likeliest terms are kept."),
    found && hitsCard(found.hits),
    aligned && pairsCard(aligned),
    !found && !aligned && faint("Start the server with --index or --tmx to see hits here."),
  ];
}

function sensesCard(senses) {
  const groups = grouped(senses, (sense) => sense.of).map(([text, own], number) => {
    const boxes = own.map((sense) => checkbox({ id: `sense-${number}-${sense.id}`, value: sense.id, checked: sense.used }));
    const change = () => {
      picked.senses.set(text, boxes.filter((box) => box.checked).map((box) => box.value));
      form.requestSubmit();
    };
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
    const more = rest.length > 0 && element("details", {}, element("summary", { class: "faint" }, `${rest.length} more`), words(rest));
    const way = kinds.length ? [kinds.join(" + "), " of ", word(of), source && [", from ", word(source)]] : "typed";
    return [element("dt", {}, way), element("dd", {}, words(texts.slice(0, TERMS_SHOWN)), more)];
  });
  const query = widened.languages[language];
  const text = element("pre", { tabindex: 0 }, typeof query === "string" ? query : JSON.stringify(query));
  const engine = element("details", { id: `engine-${language}` }, element("summary", {}, "The query for the engine"), text);
  return card([languageName(language), " ", faint(`${terms.length} terms`)], element("dl", {}, ways), engine);
}

function hitsCard(hits) {
  const items = hits.map((hit) => element("li", {},
    faint(word(hit.id)), " ", element("b", {}, word(hit.title)),
    highlighted(hit.snippet, hit.highlights.map(([start, end]) => ({ start, end })))));
  return card("Hits", items.length ? element("ol", { class: "list", id: "hits" }, items) : "There are none.");
}

function pairsCard({ hits, total }) {
  const mark = ({ start, end, of, kinds }) => ({
    start, end, title: `${kinds.join(" + ") || "typed"}: ${of}`, class: kinds.includes("alignment") && "guessed",
  });
  const side = ({ language, text, marks }) => element("div", { lang: language }, highlighted(text, marks.map(mark)));
  const items = hits.map((hit) => element("li", { class: "columns" }, hit.segments.map(side)));
  const title = ["Aligned texts ", faint(`${hits.length} of ${total}`)];
  return card(title, items.length ? element("ol", { class: "list", id: "pairs" }, items) : "There are none.");
}

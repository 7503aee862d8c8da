// The first screen of each tab: what it does, and examples to try.

import { direction, element, languageName, phrase } from "./common.js";
import { counted } from "./labels.js";

const HEBREW = {
  word: ["וכשמחשבכם", "ספרים", "כתבתי", "בית ספר"],
  sentence: ["הילדים קראו ספרים בבית הספר", "הצלם פיתח את התמונות"],
  query: ["מכונית", "רופא", '"בית ספר"'],
};

function about(name, service) {
  const language = service.language && service.language !== "und" ? `${languageName(service.language)} ` : "";
  if (name === "word") {
    return [`Look up any ${language}word`, "lexdb knows words in all their forms. Type one as it is written, to see how it can be read, its dictionary form, its other forms and its relatives."];
  }
  if (name === "sentence") {
    return [`Read any ${language}sentence`, "lexdb chooses the reading of each word that fits its sentence. Pick a word to see its other readings."];
  }
  const forms = service.language === "he" ? "in all its forms and spellings, also behind prefixes" : "in all its forms";
  if (service.index) {
    const what = service.documents ? counted(service.documents, "document") : "the documents";
    return [`Search ${what}`, `lexdb finds a word ${forms}, and puts the best matches first. Type a word, a few, or a question.`];
  }
  if (service.aligned.length) return ["Search the aligned texts", `lexdb finds a word ${forms}, and shows each match beside its translation.`];
  return ["Widen a query", `lexdb writes a query for your search engine that finds each word ${forms}.`];
}

export function intro(name, service) {
  const [title, text] = about(name, service);
  // The index's own words are sure to find something, and are in its language.
  const known = service.language === "he" ? HEBREW[name] : name === "sentence" ? [] : service.examples;
  const examples = name === "query" && service.index ? service.examples : known;
  const links = examples.map((each) => element("li", {}, element("a", { class: "chip", href: `#${new URLSearchParams({ [name]: each })}` }, phrase(each))));
  return element("div", { class: "card intro" }, element("h2", {}, title), element("p", {}, text),
    links.length > 0 && element("div", { class: "examples" },
      element("span", { class: "faint" }, "Try"),
      element("ul", { class: "chips", dir: direction(examples.join(" ")), "aria-label": "Examples" }, links)));
}

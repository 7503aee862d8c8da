// Plain words for the codes that the service answers with. A code that is not here is spelt out.

const spelt = (code) => code.replace(/(?<=[a-z])(?=[A-Z])|[_-]/g, " ").toLowerCase();
const named = (names) => (code) => (Object.hasOwn(names, code) ? names[code] : spelt(code));

export const partOfSpeech = named({
  PROPN: "name", ADJ: "adjective", ADV: "adverb", ADP: "preposition", AUX: "auxiliary", PRON: "pronoun",
  DET: "determiner", NUM: "number", CCONJ: "conjunction", SCONJ: "subordinating conjunction", PART: "particle",
  INTJ: "interjection", PUNCT: "punctuation", SYM: "symbol", X: "other",
});

// Kinds of expansion, and the thesaurus's relations.
export const kindName = named({
  alphabet: "other alphabet", inflection: "word forms", phrases: "phrase forms", hyponyms: "narrower words",
  hypernyms: "broader words", antonyms: "opposites", related: "related words", names: "related names",
  aliases: "other names", derived: "derived words", bases: "derived from", wholes: "what it is part of",
  translation: "translations", alignment: "likely translation",
});

export const sourceName = named({ guess: "guessed", variant: "another spelling", user: "your own word" });

export const markerName = named({
  subj: "subject", obj: "object", inf: "infinitive", clause: "clause", bare: "no preposition",
});

const featureName = named({
  Abbr: "abbreviation", Reflex: "reflexive", Poss: "possessive", PronType: "pronoun type", NumType: "number type",
});

export const otherFeature = (name, value) => featureName(name) + (value === "Yes" ? "" : ` ${spelt(value)}`);

export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

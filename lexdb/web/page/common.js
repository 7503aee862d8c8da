// What the views share. Text only ever enters the page as text nodes, never as markup.

export function element(name, attributes, ...children) {
  const made = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(key, value);
    else if (value !== false && value !== null && value !== undefined) made.setAttribute(key, value);
  }
  made.append(...present(children));
  return made;
}

export const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

// A word keeps its own direction, and does not disturb that of its neighbours.
export const word = (...text) => element("bdi", {}, text);
export const phrase = (text) => element("bdi", { dir: direction(text) }, text);
export const faint = (...text) => element("span", { class: "faint" }, text);
export const joined = (items, separator = ", ") => items.flatMap((item, at) => (at ? [separator, item] : [item]));
export const words = (texts) => element("bdi", { dir: direction(texts.join(" ")) }, joined(texts.map((each) => word(each))));
export const card = (title, ...children) => element("div", { class: "card" }, element("h2", {}, title), children);
export const lookUpLink = (text) => element("a", { href: `#word=${encodeURIComponent(text)}` }, word(text));

// By most of the letters, since a Hebrew sentence may well begin with a Latin name.
export function direction(text) {
  const rightToLeft = text.match(/[\p{Script=Hebrew}\p{Script=Arabic}]/gu)?.length ?? 0;
  return rightToLeft > 0 && 3 * rightToLeft >= (text.match(/\p{L}/gu)?.length ?? 0) ? "rtl" : "ltr";
}

// A heading is its text and its class.
export function table(label, headings, rows) {
  const cells = headings.map(([text, kind]) => element(text ? "th" : "td", { class: kind }, text));
  const head = element("thead", {}, element("tr", {}, cells));
  const region = { class: "scroll", role: "region", "aria-label": label };
  return element("div", region, element("table", {}, head, element("tbody", {}, rows)));
}

export function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key).push(item);
    else groups.set(key, [item]);
  }
  return [...groups];
}

// The service counts characters, and JavaScript counts halves of some.
export function highlighted(text, marks) {
  const letters = Array.from(text);
  const pieces = [];
  let at = 0;
  for (const { start, end, ...attributes } of marks) {
    pieces.push(letters.slice(at, start).join(""), element("mark", attributes, letters.slice(start, end).join("")));
    at = end;
  }
  return element("p", { dir: direction(text) }, pieces, letters.slice(at).join(""));
}

// A field may hold a whole number that JavaScript would round.
const exact = (_, value, context) => (Number.isInteger(value) && !Number.isSafeInteger(value) ? (context?.source ?? value) : value);

export async function ask(operation, body) {
  const request = body && { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`api/${operation}`, request).catch(() => {
    throw new Error("The server does not answer.");
  });
  const answer = await response.text().then((text) => JSON.parse(text, exact)).catch(() => ({ error: response.statusText }));
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

export function languageName(code) {
  try {
    return new Intl.DisplayNames(["en"], { type: "language" }).of(code);
  } catch {
    return code;
  }
}

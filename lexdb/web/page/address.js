// The address holds all that was asked, so that a link, a reload and Back show the same.

export const asked = () => new URLSearchParams(location.hash.slice(1));

// A search with some of its parts changed, from its first page unless one is named. An empty list takes a part out.
export function changed(search, changes) {
  const made = new URLSearchParams(search);
  for (const [name, values] of Object.entries({ page: [], ...changes })) {
    made.delete(name);
    for (const value of new Set([values].flat())) made.append(name, value);
  }
  return made;
}

export const linkTo = (search, changes) => `#${changed(search, changes)}`;

// Building the page. A string always becomes text, so nothing in a file can act as markup.

export const byId = (id) => document.getElementById(id);

/** A new element. An attribute that is false, null or undefined is left out. */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if ((value ?? false) !== false) made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}

export const items = (texts) => texts.map((text) => element("li", {}, text));

/** One of bondlib's drawings. These are the only markup from Python, and hold no text of a file. */
export function drawing(markup) {
  const holder = document.createElement("template");
  holder.innerHTML = markup;
  return holder.content;
}

export const counted = (number) => number.toLocaleString("en");

/** Tell those who use a screen reader. */
export function announce(text) {
  byId("announcement").textContent = text;
}

/** Hand a file to the browser's downloads. */
export function save({ name, bytes }) {
  const address = URL.createObjectURL(new Blob([bytes]));
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

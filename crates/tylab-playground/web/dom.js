// Building the page. Text only ever becomes a text node, so no program can write markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 * @returns {Kind}
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * A type or a term. A browser would break a line inside `->`, so each word is kept whole.
 * @param {string} text
 * @returns {HTMLElement}
 */
export function code(text) {
  const words = text.split(/( )/).map((word) => (/\W/.test(word.trim()) ? element("span", { className: "word" }, word) : word));
  return element("code", {}, ...words);
}

/**
 * A message, with what stands between backquotes as code.
 * @param {string} message
 * @returns {(Node | string)[]}
 */
export function prose(message) {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 ? code(part) : part));
}

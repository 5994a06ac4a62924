// The editor: a transparent text area over a painted copy of its text.

import { byId, element } from "./dom.js";

/** @typedef {"haskell" | "geomlab"} Language */
/** @typedef {{ start: number, end: number, text: string }} Place */
/** @typedef {{ start: number, end: number, className: string }} Mark */

/** @type {Record<Language, RegExp>} */
const TOKENS = {
  haskell:
    /(?<comment>--+(?![!#$%&*+./<=>?@\\^|~:]).*|\{-[^]*?(?:-\}|$))|(?<literal>"(?:\\.|[^"\\\n])*"?|'(?:\\[^'\n]+|\\'|[^'\\\n])'|\d[\w]*(?:\.\d\w*)?)|(?<keyword>(?:case|class|data|deriving|do|else|entity|forall|if|import|in|infix[lr]?|instance|let|module|newtype|of|then|type|where)(?![\w']))|(?<constructor>\p{Lu}[\p{L}\d_']*)|[\p{L}_][\p{L}\d_']*/gu,
  geomlab:
    /(?<comment>\{[^]*?(?:\}|$))|(?<literal>"[^"\n]*"?|\d+(?:\.\d+)?)|(?<keyword>(?:define|else|function|if|in|let|then|when)\b)|(?<constructor>#\w+)|\w+/gu,
};

/** Past this many characters, colours would slow typing down. */
const LONGEST_PAINTED = 100_000;

export class Editor {
  #area = byId("source", HTMLTextAreaElement);
  /** @type {Language} */
  #language = "haskell";
  /** @type {Mark[]} */
  #marks = [];
  /** @type {Mark[]} */
  #highlight = [];

  /**
   * @param {() => void} onEdit
   * @param {(offset: number) => void} onMove
   */
  constructor(onEdit, onMove) {
    this.#area.addEventListener("input", () => {
      this.#highlight = [];
      this.mark([]);
      onEdit();
    });
    for (const event of ["keyup", "click"]) {
      this.#area.addEventListener(event, () => onMove(this.#area.selectionStart));
    }
    this.#area.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      // Layout matters, so a new line starts where this one does.
      event.preventDefault();
      const before = this.text.slice(0, this.#area.selectionStart);
      this.#insert(`\n${/^[ \t]*/.exec(before.slice(before.lastIndexOf("\n") + 1))?.[0] ?? ""}`);
    });
  }

  /** @returns {string} */
  get text() {
    return this.#area.value;
  }

  /**
   * @param {string} text
   * @param {Language} language
   * @returns {void}
   */
  show(text, language) {
    this.#area.value = text;
    this.#language = language;
    this.#highlight = [];
    this.mark([]);
  }

  /**
   * @param {Place} place
   * @returns {void}
   */
  select({ start, end }) {
    this.#area.focus();
    this.#area.setSelectionRange(start, end);
  }

  /**
   * Brings out the source that a step is about, or none.
   * @param {{ start: number, end: number } | null} place
   * @returns {void}
   */
  highlight(place) {
    this.#highlight = place ? [{ ...place, className: "mark-step" }] : [];
    this.mark(this.#marks);
    // Whoever is typing keeps their view of the text.
    if (document.activeElement === this.#area) return;
    const [editor, mark] = [byId("editor", HTMLElement), document.querySelector(".mark-step")];
    if (!mark) return;
    const [frame, box] = [editor.getBoundingClientRect(), mark.getBoundingClientRect()];
    if (box.top < frame.top || box.bottom > frame.bottom) editor.scrollTop += box.top - frame.top - frame.height / 3;
    if (box.left < frame.left || box.left > frame.right - 40) editor.scrollLeft += box.left - frame.left - frame.width / 3;
  }

  /**
   * @param {Place[]} edits
   * @returns {void}
   */
  apply(edits) {
    for (const edit of [...edits].sort((a, b) => b.start - a.start)) {
      this.select(edit);
      this.#insert(edit.text);
    }
  }

  /**
   * @param {string} text
   * @returns {void}
   */
  #insert(text) {
    // Only this way of inserting can be undone by the user.
    if (document.execCommand("insertText", false, text)) return;
    this.#area.setRangeText(text, this.#area.selectionStart, this.#area.selectionEnd, "end");
    this.#area.dispatchEvent(new Event("input"));
  }

  /**
   * @param {Mark[]} marks
   * @returns {void}
   */
  mark(marks) {
    this.#marks = marks;
    const text = `${this.text}\n`;
    const lines = Array.from(text.matchAll(/\n/g), (_, index) => index + 1);
    byId("gutter", HTMLPreElement).textContent = lines.join("\n");
    byId("painted", HTMLPreElement).replaceChildren(text.length > LONGEST_PAINTED ? text : this.#paint(text));
  }

  /**
   * @param {string} text
   * @returns {DocumentFragment}
   */
  #paint(text) {
    /** @type {string[]} */
    const classes = new Array(text.length).fill("");
    for (const token of text.matchAll(TOKENS[this.#language])) {
      const kind = Object.entries(token.groups ?? {}).find(([, matched]) => matched)?.[0] ?? "";
      classes.fill(kind, token.index, token.index + token[0].length);
    }
    for (const { start, end, className } of [...this.#marks, ...this.#highlight]) {
      for (let at = start; at < Math.min(Math.max(end, start + 1), text.length); at += 1) classes[at] += ` ${className}`;
    }
    const painted = document.createDocumentFragment();
    for (let start = 0, end = 1; end <= text.length; end += 1) {
      if (classes[end] === classes[start]) continue;
      painted.append(element("span", { className: classes[start] }, text.slice(start, end)));
      start = end;
    }
    return painted;
  }
}

// Drawing the server's answers.

import { element, prose } from "./dom.js";

/** @typedef {import("./editor.js").Place} Place */
/** @typedef {{ title: string, edits: Place[] }} Fix */
/** @typedef {{ isError: boolean, code: string, line: number, place: Place, labels: Place[], notes: string[], fixes: Fix[] }} Diagnostic */
/** @typedef {{ status: string, text: string }} Cell */
/** @typedef {{ name: string, agreement: string, differs: boolean, remark: string, cells: (Cell | null)[] }} Row */
/** @typedef {{ rows: Row[], diagnostics: Diagnostic[][] }} Comparison */
/** @typedef {{ headline: string, figures: { svg: string, text: string }[] }} Explanation */
/** @typedef {{ engine: string, binding: string | null }} Focus */

/**
 * @param {Row[]} rows
 * @param {string[]} engines
 * @param {Focus} focus
 * @param {(focus: Focus) => void} onFocus
 * @returns {HTMLElement}
 */
export function comparisonTable(rows, engines, focus, onFocus) {
  /** @type {(engine: string, binding: string | null, ...content: (Node | string)[]) => HTMLElement} */
  const choice = (engine, binding, ...content) => {
    const isChosen = engine === focus.engine && (binding === null || binding === focus.binding);
    const onclick = () => onFocus({ engine, binding: binding ?? focus.binding });
    return element("button", { type: "button", ariaPressed: String(isChosen), onclick }, ...content);
  };
  /** @type {(cell: Cell) => HTMLElement} */
  const verdict = ({ status, text }) =>
    status === "accepted" ? element("code", {}, text) : element("span", { className: status }, ...prose(text || status));
  const head = engines.map((engine) => element("th", { scope: "col" }, choice(engine, null, engine)));
  const body = rows.map((row) => {
    const agreement = element("small", { className: row.differs ? "differs" : "", title: row.remark }, row.agreement);
    const cells = row.cells.map((cell, at) => element("td", {}, cell ? choice(engines[at], row.name, verdict(cell)) : ""));
    return element("tr", {}, element("th", { scope: "row" }, element("code", {}, row.name), agreement), ...cells);
  });
  return element("table", {}, element("thead", {}, element("tr", {}, element("th", {}), ...head)), element("tbody", {}, ...body));
}

/**
 * @param {Diagnostic} diagnostic
 * @param {import("./editor.js").Editor} editor
 * @returns {HTMLElement}
 */
export function problemCard({ isError, code, line, place, labels, notes, fixes }, editor) {
  const jump = element("button", { type: "button", className: "place", onclick: () => editor.select(place) }, `${code}, line ${line}`);
  /** @type {(label: Place) => (Node | string)[]} */
  const quoted = ({ start, end, text }) => {
    const source = editor.text.slice(start, end);
    return [element("code", {}, source.length > 32 ? `${source.slice(0, 30)}…` : source), " — ", ...prose(text)];
  };
  const details = [...labels.map(quoted), ...notes.map(prose)].map((it) => element("p", { className: "detail" }, ...it));
  const buttons = fixes.map(({ title, edits }) =>
    element("button", { type: "button", className: "fix", onclick: () => editor.apply(edits) }, "Fix: ", ...prose(title)),
  );
  const message = element("p", {}, jump, ...prose(place.text));
  return element("div", { className: isError ? "problem error" : "problem" }, message, ...details, ...buttons);
}

/**
 * @param {Explanation} explanation
 * @returns {HTMLElement[]}
 */
export function explanationView({ headline, figures }) {
  const pictures = figures.map(({ svg, text }) =>
    element("figure", {}, element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: text })),
  );
  return [element("h2", {}, headline), ...pictures];
}

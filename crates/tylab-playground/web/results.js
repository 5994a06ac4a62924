// Drawing the server's answers.

import { code, element, prose } from "./dom.js";

/** @typedef {import("./editor.js").Place} Place */
/** @typedef {{ title: string, edits: Place[] }} Fix */
/** @typedef {{ isError: boolean, code: string, line: number, place: Place, labels: Place[], notes: string[], fixes: Fix[] }} Diagnostic */
/** @typedef {{ status: string, text: string }} Cell */
/** @typedef {{ name: string, agreement: string, differs: boolean, remark: string, cells: (Cell | null)[] }} Row */
/** @typedef {{ rows: Row[], diagnostics: Diagnostic[][] }} Comparison */
/** @typedef {{ svg: string, text: string }} Picture */
/** @typedef {{ headline: string, figures: Picture[], isPartial: boolean, steps: import("./stepper.js").Step[] }} Explanation */
/** @typedef {{ engine: string, binding: string | null }} Focus */

/**
 * @param {string} engine
 * @param {boolean} isChosen
 * @param {() => void} onclick
 * @returns {HTMLElement}
 */
export function engineButton(engine, isChosen, onclick) {
  return element("button", { type: "button", className: "engine", ariaPressed: String(isChosen), onclick }, engine);
}

/**
 * The engines that have a verdict in `row`, with those together whose verdicts read the same.
 * @param {Row} row
 * @param {string[]} engines
 * @returns {(Cell & { engines: string[] })[]}
 */
function verdicts(row, engines) {
  /** @type {(Cell & { engines: string[] })[]} */
  const groups = [];
  row.cells.forEach((cell, at) => {
    const same = groups.find(({ status, text }) => status === cell?.status && text === cell.text);
    if (same) same.engines.push(engines[at]);
    else if (cell) groups.push({ ...cell, engines: [engines[at]] });
  });
  return groups;
}

/**
 * A line for each verdict on each binding, so that any number of engines fits the pane.
 * @param {Row[]} rows
 * @param {string[]} engines
 * @param {Focus} focus
 * @param {(focus: Focus) => void} onFocus
 * @returns {HTMLElement}
 */
export function comparisonTable(rows, engines, focus, onFocus) {
  const bodies = rows.map((row) => {
    /** @type {(engine: string) => HTMLElement} */
    const button = (engine) =>
      engineButton(engine, engine === focus.engine && row.name === focus.binding, () => onFocus({ engine, binding: row.name }));
    const lines = verdicts(row, engines).map(({ status, text, engines: agreeing }) => {
      const engine = agreeing.includes(focus.engine) ? focus.engine : agreeing[0];
      const verdict = status === "accepted" ? [code(text)] : prose(text || status);
      const cell = element("td", { className: status, onclick: () => onFocus({ engine, binding: row.name }) }, ...verdict);
      return element("tr", {}, element("td", { className: "engines" }, ...agreeing.map(button)), cell);
    });
    const agreement = element("small", { className: row.differs ? "differs" : "", title: row.remark }, row.agreement);
    lines[0]?.prepend(element("th", { scope: "rowgroup", rowSpan: lines.length }, element("code", {}, row.name), agreement));
    return element("tbody", {}, ...lines);
  });
  return element("table", {}, ...bodies);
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
 * @param {Picture} picture
 * @returns {HTMLElement}
 */
export function pictureView({ svg, text }) {
  return element("figure", {}, element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: text }));
}

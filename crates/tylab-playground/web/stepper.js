// Stepping forwards and back through an engine's run.

import { code, element, prose } from "./dom.js";

/** @typedef {{ start: number, end: number, line: number, column: number }} StepPlace */
/** @typedef {{ depth: number, name: string, subject: string, text: string, results: string[], fails: boolean, place: StepPlace | null }} Step */

/** How many steps are listed before and after the current one. */
const BEFORE = 5;
const AFTER = 2;

const DEEPEST_INDENT = 8;

export class Stepper {
  /** @type {Step[]} */
  #steps;
  #position = 0;
  #onStep;
  #slider;
  #counter = element("output", { id: "counter" });
  #around = element("p", { id: "around" });
  #list = element("ol", { id: "steps" });

  /**
   * @param {Step[]} steps at least one
   * @param {(step: Step, position: number) => void} onStep
   * @param {HTMLElement[]} extras further controls
   */
  constructor(steps, onStep, extras) {
    this.#steps = steps;
    this.#onStep = onStep;
    const oninput = () => this.go(this.#slider.valueAsNumber);
    this.#slider = element("input", { type: "range", min: "0", max: String(steps.length - 1), ariaLabel: "Step", oninput });
    /** @type {(text: string, label: string, target: () => number) => HTMLElement} */
    const button = (text, label, target) =>
      element("button", { type: "button", title: label, ariaLabel: label, onclick: () => this.go(target()) }, text);
    const failure = steps.findIndex((step) => step.fails);
    const controls = element(
      "div",
      { id: "controls" },
      button("«", "First step", () => 0),
      button("‹ Back", "Step back", () => this.#position - 1),
      button("Next ›", "Step forwards", () => this.#position + 1),
      button("»", "Last step", () => steps.length - 1),
      ...(failure < 0 ? [] : [button("Error", "Go to the error", () => failure)]),
      this.#slider,
      this.#counter,
      ...extras,
    );
    const onkeydown = (/** @type {KeyboardEvent} */ event) => this.#press(event);
    this.view = element("div", { id: "stepper", tabIndex: 0, onkeydown }, controls, this.#around, this.#list);
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {void}
   */
  #press(event) {
    const move = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1, Home: -Infinity, End: Infinity }[event.key];
    if (move === undefined || event.altKey || event.metaKey || event.ctrlKey) return;
    event.preventDefault();
    this.go(this.#position + move);
  }

  /**
   * @param {number} position
   * @returns {void}
   */
  go(position) {
    const count = this.#steps.length;
    this.#position = Math.max(0, Math.min(position, count - 1));
    this.#slider.valueAsNumber = this.#position;
    this.#counter.textContent = `${this.#position + 1} of ${count}`;
    const first = Math.max(0, Math.min(this.#position - BEFORE, count - BEFORE - AFTER - 1));
    const listed = this.#steps.slice(first, first + BEFORE + AFTER + 1);
    const outermost = Math.min(...listed.map((step) => step.depth));
    this.#list.replaceChildren(...listed.map((step, at) => this.#row(step, first + at, step.depth - outermost)));
    this.#around.textContent = this.#rulesAround().join(" › ");
    this.#onStep(this.#steps[this.#position], this.#position);
  }

  /**
   * The rules that have begun around the current step, from the outside in.
   * @returns {string[]}
   */
  #rulesAround() {
    const rules = [];
    let { depth } = this.#steps[this.#position];
    for (let at = this.#position; at >= 0 && depth > 0; at -= 1) {
      if (this.#steps[at].depth >= depth) continue;
      ({ depth } = this.#steps[at]);
      rules.push(this.#steps[at].name);
    }
    return rules.reverse();
  }

  /**
   * @param {Step} step
   * @param {number} position
   * @param {number} indent
   * @returns {HTMLElement}
   */
  #row({ name, subject, text, results, fails }, position, indent) {
    const time = position < this.#position ? "past" : position > this.#position ? "future" : "current";
    const label = element("b", {}, name);
    label.style.marginLeft = `${Math.min(indent, DEEPEST_INDENT) * 8}px`;
    const what = element("span", {}, ...(text.includes("`") ? prose(text) : [code(text)]));
    what.append(...results.map((result) => element("span", { className: "result" }, code(result))));
    const className = fails ? `${time} fails` : time;
    const source = element("code", { className: "subject", title: subject }, subject);
    return element("li", { className, onclick: () => this.go(position) }, label, source, what);
  }
}

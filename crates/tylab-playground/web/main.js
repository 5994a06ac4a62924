// The playground's state, which its link carries, and its questions to the server.

import { showDrawing } from "./drawing.js";
import { byId, code, element } from "./dom.js";
import { Editor } from "./editor.js";
import { comparisonTable, engineButton, pictureView, problemCard } from "./results.js";
import { Stepper } from "./stepper.js";

/** @typedef {import("./editor.js").Language} Language */
/** @typedef {{ language: Language, engines: string[], source: string }} Program */
/** @typedef {{ engines: Record<Language, { name: string, summary: string }[]>, examples: (Program & { title: string })[] }} Catalogue */

const PAUSE_MS = 150;

/** @type {Catalogue} */
const catalogue = await (await fetch("api/catalogue")).json();
const editor = new Editor(checkSoon, showProblemAt);
const status = byId("status", HTMLElement);
const slider = byId("slider", HTMLInputElement);
slider.addEventListener("input", checkSoon);
const languages = byId("language", HTMLSelectElement);

/** @type {Language} */
let language = "haskell";
/** @type {string[]} */
let engines = [];
/** @type {import("./results.js").Focus} */
let focus = { engine: "", binding: null };
/** @type {import("./results.js").Diagnostic[]} */
let problems = [];
/** The step of the explanation that is shown, which stays while the program is edited. */
let stepPosition = 0;
/** Counts changes, so that an answer to an earlier state is dropped. */
let generation = 0;
let isAsking = false;
let timer = 0;

/**
 * @param {object} question
 * @returns {Promise<any>}
 */
async function ask(question) {
  const body = JSON.stringify({ language, source: editor.text, ...question });
  const response = await fetch("api/ask", { method: "POST", headers: { "Content-Type": "application/json" }, body });
  const answer = response.ok ? await response.json() : { error: await response.text() };
  if (answer.error) throw new Error(answer.error);
  return answer;
}

/** @returns {void} */
function checkSoon() {
  generation += 1;
  // The offsets of a fix hold only for the text that it was made for.
  document.querySelectorAll("button.fix").forEach((button) => button.setAttribute("disabled", ""));
  clearTimeout(timer);
  timer = setTimeout(check, PAUSE_MS);
}

/** @returns {Promise<void>} */
async function check() {
  if (isAsking) return checkSoon();
  const asked = generation;
  isAsking = true;
  if (!engines.includes(focus.engine)) focus.engine = engines[0] ?? "";
  history.replaceState(null, "", `#${new URLSearchParams({ language, engines: engines.join(" "), source: editor.text })}`);
  drawEngines();
  try {
    /** @type {import("./results.js").Comparison} */
    const comparison = await ask({ engines });
    if (asked !== generation) return;
    status.textContent = "";
    drawComparison(comparison);
    // A run that fails or takes too long must not keep the explanation from being shown.
    const stopped = (/** @type {Error} */ error) => ({ printed: "", pictures: [], failure: error.message });
    const drawing = language === "geomlab" ? await ask({ engines: [focus.engine], slider: slider.valueAsNumber }).catch(stopped) : null;
    showDrawing(byId("drawing", HTMLElement), drawing);
    const isExplained = comparison.rows.some((row) => row.name === focus.binding);
    const explanation = isExplained ? await ask({ engines: [focus.engine], explain: focus.binding }) : null;
    if (asked === generation) drawExplanation(explanation);
  } catch (error) {
    showFault(error);
  } finally {
    isAsking = false;
  }
}

/**
 * @param {import("./results.js").Comparison} comparison
 * @returns {void}
 */
function drawComparison({ rows, diagnostics }) {
  byId("comparison", HTMLElement).replaceChildren(comparisonTable(rows, engines, focus, choose));
  problems = diagnostics[engines.indexOf(focus.engine)];
  const buttons = engines.map((engine) => engineButton(engine, engine === focus.engine, () => choose({ ...focus, engine })));
  const title = element("h2", {}, ...buttons, problems.length ? "reports" : "has nothing to report");
  byId("problems", HTMLElement).replaceChildren(title, ...problems.map((problem) => problemCard(problem, editor)));
  showProblemAt(-1);
}

/**
 * @param {import("./results.js").Focus} chosen
 * @returns {void}
 */
function choose(chosen) {
  focus = chosen;
  stepPosition = 0;
  checkSoon();
}

/**
 * @param {unknown} error
 * @returns {void}
 */
function showFault(error) {
  status.textContent = error instanceof Error ? error.message : String(error);
}

/**
 * @param {import("./results.js").Explanation | null} explanation
 * @returns {void}
 */
function drawExplanation(explanation) {
  const section = byId("explanation", HTMLElement);
  editor.highlight(null);
  if (!explanation) return section.replaceChildren(element("h2", {}, "Choose an engine in the table to step through its run."));
  const { headline, figures, isPartial, steps } = explanation;
  const pictures = element("div", {}, ...figures.map(pictureView));
  section.replaceChildren(element("h2", {}, code(headline)), pictures);
  if (steps.length === 0) return;
  const redraw = async () => {
    const { place } = steps[stepPosition];
    const at = place && [place.line, place.column];
    const answer = await ask({ engines: [focus.engine], explain: focus.binding, at });
    pictures.replaceChildren(...answer.figures.map(pictureView));
  };
  const title = "The pictures show a part of the binding. Draw the part around this step.";
  const drawHere = element("button", { type: "button", title, onclick: () => redraw().catch(showFault) }, "Draw here");
  /** @type {(step: import("./stepper.js").Step, position: number) => void} */
  const onStep = ({ place }, position) => {
    stepPosition = position;
    editor.highlight(place);
  };
  const stepper = new Stepper(steps, onStep, isPartial ? [drawHere] : []);
  pictures.before(stepper.view);
  stepper.go(stepPosition);
}

/**
 * Marks all problems, and brings out the one at the cursor with the places that bear on it.
 * @param {number} offset
 * @returns {void}
 */
function showProblemAt(offset) {
  if (document.querySelector("button.fix[disabled]") || (offset >= 0 && !document.querySelector(".mark-error, .mark-warning"))) return;
  const current = problems.findIndex(({ place }) => place.start <= offset && offset <= place.end);
  const related = (problems[current]?.labels ?? []).map((label) => ({ ...label, className: "mark-related" }));
  editor.mark([...related, ...problems.map(({ place, isError }) => ({ ...place, className: isError ? "mark-error" : "mark-warning" }))]);
  document.querySelectorAll(".problem").forEach((card, index) => {
    if (card.classList.toggle("current", index === current)) card.scrollIntoView({ block: "nearest" });
  });
}

/** @returns {void} */
function drawEngines() {
  const offered = catalogue.engines[language];
  const buttons = [...new Set([...offered.map(({ name }) => name), ...engines])].map((spec) => {
    const onclick = () => {
      engines = engines.includes(spec) ? engines.filter((other) => other !== spec) : [...engines, spec];
      checkSoon();
    };
    const title = offered.find(({ name }) => name === spec.split(":")[0])?.summary ?? "";
    return element("button", { type: "button", ariaPressed: String(engines.includes(spec)), title, onclick }, spec);
  });
  byId("engines", HTMLElement).replaceChildren(...buttons);
}

/**
 * @param {Program} program
 * @returns {void}
 */
function open(program) {
  ({ language, engines } = program);
  focus = { engine: engines[0], binding: null };
  stepPosition = 0;
  languages.value = language;
  editor.show(program.source, language);
  checkSoon();
}

/** @returns {void} */
function openLink() {
  const link = new URLSearchParams(location.hash.slice(1));
  const source = link.get("source");
  if (source === null) return open(catalogue.examples[0]);
  const linked = link.get("engines")?.split(" ").filter(Boolean) ?? ["auto"];
  open({ language: link.get("language") === "geomlab" ? "geomlab" : "haskell", engines: linked, source });
}

const examples = byId("examples", HTMLSelectElement);
examples.append(...catalogue.examples.map(({ title }, index) => element("option", { value: String(index) }, title)));
examples.addEventListener("change", () => {
  // The program that is left stays in the browser's history.
  history.pushState(null, "");
  open(catalogue.examples[Number(examples.value)]);
  examples.value = "";
});

languages.addEventListener("change", () => {
  const chosen = languages.value === "geomlab" ? "geomlab" : "haskell";
  open({ language: chosen, engines: [chosen === "geomlab" ? "structural" : "top", "w"], source: editor.text });
});

const spec = byId("spec", HTMLInputElement);
spec.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !spec.value.trim()) return;
  engines = [...new Set([...engines, spec.value.replaceAll(" ", "")])];
  spec.value = "";
  checkSoon();
});

const share = byId("share", HTMLButtonElement);
share.addEventListener("click", async () => {
  share.textContent = await navigator.clipboard.writeText(location.href).then(
    () => "Copied",
    () => "Copy the address bar",
  );
  setTimeout(() => (share.textContent = "Copy link"), 2000);
});

addEventListener("hashchange", openLink);
openLink();

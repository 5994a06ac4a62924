// What a GeomLab program prints and draws.

import { element, prose } from "./dom.js";

/** @typedef {{ printed: string, pictures: string[], failure: string | null }} Drawing */

/**
 * Fills the section, which stays hidden while there is nothing to show.
 * @param {HTMLElement} section
 * @param {Drawing | null} drawing
 * @returns {void}
 */
export function showDrawing(section, drawing) {
  const { printed = "", pictures = [], failure = null } = drawing ?? {};
  const images = pictures.map((svg, index) => element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: `Picture ${index + 1}` }));
  const text = printed.replace(/^<(picture|image)>\n/gm, "");
  const stop = failure ? [element("p", { className: "rejected" }, ...prose(failure))] : [];
  section.hidden = !printed && !failure;
  section.querySelector("label")?.toggleAttribute("hidden", pictures.length === 0 && !failure);
  section.querySelector("div")?.replaceChildren(...images, element("pre", {}, text), ...stop);
}

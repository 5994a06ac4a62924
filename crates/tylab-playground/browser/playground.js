// Uses the playground at the given address as a person would: node browser/playground.js URL [SCREENSHOT-FOLDER]

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const [address, screenshots] = process.argv.slice(2);
const executablePath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"] });
try {
  const page = await browser.newPage({ viewport: { width: 1400, height: 860 } });
  page.setDefaultTimeout(90_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(address) || request.url().startsWith("data:") || faults.push(request.url()));
  const shoot = (name) => screenshots && page.screenshot({ path: join(screenshots, `${name}.png`) });
  const cell = (text) => page.locator("td", { hasText: text }).first();

  await page.goto(address);
  await page.locator(".mark-error").first().waitFor();
  await page.locator("td.rejected").first().click();
  await page.locator("#explanation img").first().waitFor();
  await shoot("blame");

  for (const [example, binding] of [["1", "render"], ["2", "turns"], ["3", "double"], ["4", "leaves"]]) {
    await page.selectOption("#examples", example);
    await page.locator("tbody", { has: page.locator("th", { hasText: binding }) }).locator("button").first().click();
    await page.locator("#explanation h2", { hasText: binding }).waitFor();
    await shoot(binding);
  }

  // Each engine's run can be stepped through, with its source brought out.
  const everyEngine = ["auto", "top", "w", "m", "gadt", "outsidein", "hml"];
  const long = "compose f g h = \\x y -> (f (g x) (h y), g (f x y), [h y])";
  const source = `oops x = (x, not 'c')\n${long}\ntwice f = f . f\n`;
  await page.goto(`${address}#${new URLSearchParams({ engines: everyEngine.join(" "), source })}`);
  const highlighted = async () => (await page.locator(".mark-step").allTextContents()).join("");
  for (const engine of everyEngine.slice(1).reverse()) {
    await page.locator("tbody", { hasText: "oops" }).getByRole("button", { name: engine, exact: true }).click();
    await page.locator("#explanation h2", { hasText: new RegExp(`^${engine} rejects`) }).waitFor();
    await page.getByRole("button", { name: "Go to the error" }).click();
    assert.equal(await highlighted(), ["w", "top"].includes(engine) ? "not 'c'" : "'c'", engine);
    await shoot(`steps-${engine}`);
  }
  await page.getByRole("button", { name: "First step" }).click();
  await page.getByRole("button", { name: "Step forwards" }).click();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await page.getByRole("button", { name: "Step back" }).click();
  assert.match(await page.textContent("#counter"), /^3 of /);

  // Seven engines fit the pane, and no arrow is broken across lines.
  assert.ok(await page.locator("#comparison").evaluate((pane) => pane.scrollWidth <= pane.clientWidth));
  const arrows = page.locator("#comparison .word", { hasText: "->" });
  const heights = await arrows.evaluateAll((words) => words.map((word) => word.getBoundingClientRect().height));
  assert.ok(heights.length > 5 && heights.every((height) => height < 30));

  // An error is marked as one types, and its fix mends it. Markup stays text.
  await page.selectOption("#language", "haskell");
  const program = 'a <> b = "<img src=x>😀"\nsize = lenght "abc"\n';
  await page.fill("#source", program);
  await page.locator(".mark-error", { hasText: "lenght" }).waitFor();
  await page.locator("button.fix:enabled").first().click();
  await page.locator("#problems", { hasText: "nothing to report" }).waitFor();
  assert.equal(await page.inputValue("#source"), program.replace("lenght", "length"));
  assert.equal(await page.locator("#editor img, #comparison img").count(), 0);

  await page.fill("#spec", "nonsense");
  await page.press("#spec", "Enter");
  await page.locator("#status", { hasText: "nonsense" }).waitFor();
  await page.locator("#engines button", { hasText: "nonsense" }).click();
  await page.waitForURL((url) => !url.hash.includes("nonsense"));

  // The link carries the program.
  const link = page.url();
  await page.goto("about:blank");
  await page.goto(link);
  await cell("Int").waitFor();
  assert.equal(await page.inputValue("#source"), program.replace("lenght", "length"));
  assert.deepEqual(faults, []);
} finally {
  await browser.close();
}

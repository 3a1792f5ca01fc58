// What the browser tests share: one server and browser per file, and a fresh profile per visit.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before } from "node:test";
import { button, launch, ready, serve } from "./harness.js";

export const shared = {};
before(async () => Object.assign(shared, { site: await serve(), browser: await launch() }));
after(async () => (await shared.browser.close(), shared.site.close()));

/** Opens a page in a profile, and fails the test on any script error or policy violation. */
export async function tab(t, context, url) {
  const page = await context.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => /panic|Content.Security.Policy/.test(message.text()) && errors.push(message.text()));
  t.after(() => assert.deepEqual(errors, []));
  page.setDefaultTimeout(45_000);
  await page.goto(url);
  return page;
}

/** Opens the site in a fresh profile. `before` runs in the page ahead of the app. */
export async function visit(t, { fragment = "", url = shared.site.url + fragment, before, wait = true, ...options } = {}) {
  const context = await shared.browser.newContext({ viewport: { width: 1280, height: 800 }, serviceWorkers: "block", ...options });
  t.after(() => context.close());
  if (before) await context.addInitScript(before);
  const page = await tab(t, context, url);
  if (wait) await ready(page);
  return page;
}

export const instance = (fields) => ({ format: "max-exposure", version: 1, k: 1, points: [], ranges: [], ...fields });

/** Two points under A alone, and three under both B and C. */
export const small = instance({
  name: "Small",
  points: [{ x: 1, y: 1 }, { x: 2, y: 1 }, { x: 7, y: 1 }, { x: 7, y: 2 }, { x: 7, y: 3 }],
  ranges: [{ name: "A", rect: [0, 0, 3, 3] }, { name: "B", rect: [5, 0, 8, 4] }, { name: "C", disk: [7.5, 2, 2] }],
});

/** A dense random hypergraph, which no solver proves within a test's time. */
export function hard() {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const points = Array.from({ length: 3000 }, () => ({ x: random(), y: random() }));
  const ranges = Array.from({ length: 300 }, () => ({ members: [] }));
  points.forEach((_, p) => [0, 1, 2].forEach(() => ranges[Math.floor(random() * ranges.length)].members.push(p)));
  return instance({ name: "Hard", k: 90, points, ranges });
}

export const saved = (page) => page.getByTestId("save-status").getByText("Saved", { exact: true }).waitFor({ state: "attached" });
export const notice = (page, text) => page.getByTestId("notice").filter({ hasText: text }).first().waitFor();
export const analysed = (page) => page.locator("[data-testid=analysis][data-phase=done]").waitFor({ state: "attached" });
export const nameOf = (page) => page.getByLabel("Name of this instance").inputValue();

export async function closeDialog(page) {
  await button(page, "Close").click();
  await page.locator("dialog").waitFor({ state: "detached" });
}

export async function savedNames(page) {
  await button(page, "Saved").click();
  const names = await page.getByTestId("entry").locator(".link").allTextContents();
  await closeDialog(page);
  return names.sort();
}

export async function shareLink(page) {
  await page.getByTestId("share").click();
  const link = await page.getByTestId("share-url").inputValue();
  await closeDialog(page);
  return link;
}

export async function downloaded(page, control) {
  const [download] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return readFile(await download.path());
}

export async function exported(page, name) {
  await button(page, "Export").click();
  const data = await downloaded(page, page.locator("dialog").getByRole("button", { name }));
  await closeDialog(page);
  return data;
}

export const currentInstance = async (page) => JSON.parse(await exported(page, "Instance (JSON)"));

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

export async function blank(page) {
  await button(page, "Gallery").click();
  await button(page, "Blank plane").click();
}

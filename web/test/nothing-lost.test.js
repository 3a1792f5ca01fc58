import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { button, openFile, proved, ready } from "./harness.js";
import { currentInstance, downloaded, exported, instance, nameOf, notice, saved, savedNames, shared, shareLink, small, tab, visit } from "./visit.js";

async function withOwnWork(t, options) {
  const page = await visit(t, { fragment: "#example=trap", ...options });
  await openFile(page, "small.json", small);
  await proved(page, { exposed: 2 });
  return page;
}

const linkTo = (text) => `${shared.site.url}#v=1&k=1&name=Linked&data=${gzipSync(text).toString("base64url")}`;

test("a link or a file opens beside the visitor's own work, and only once", async (t) => {
  const page = await withOwnWork(t);
  await page.getByTestId("budget").fill("2");
  await openFile(page, "other.json.gz", gzipSync(JSON.stringify({ ...small, name: "Other", k: 0 })));
  await proved(page, { k: 0 });
  for (let i = 0; i < 2; i++) {
    await page.goto(linkTo(JSON.stringify(small)));
    await page.waitForURL(shared.site.url);
  }
  await proved(page, { k: 1 });
  assert.deepEqual(await savedNames(page), ["Linked", "Other", "Small"]);
  await button(page, "Saved").click();
  await button(page, "Small").click();
  await proved(page, { k: 2, exposed: 3 });
});

test("two tabs keep both of their edits", async (t) => {
  const first = await withOwnWork(t);
  await saved(first);
  const second = await tab(t, first.context(), shared.site.url);
  await ready(second);
  await first.bringToFront();
  await first.keyboard.press("p");
  await first.mouse.click(700, 400);
  await saved(first);
  await second.bringToFront();
  await second.keyboard.press("d");
  await second.mouse.click(700, 400);
  await notice(second, /Another tab changed “Small”/);
  assert.deepEqual(await savedNames(second), ["Small", "Small (copy)"]);
  for (const [page, counts] of [[first, [6, 3]], [second, [5, 4]]]) {
    await page.bringToFront();
    await page.reload();
    await ready(page);
    const { points, ranges } = await currentInstance(page);
    assert.deepEqual([points.length, ranges.length], counts);
  }
});

const fill = () => {
  for (let size = 1 << 22, i = 0; size > 0; i++) {
    try {
      localStorage.setItem(`filler${i}`, "x".repeat(size));
    } catch {
      size >>= 1;
    }
  }
};
const block = () => Object.defineProperty(window, "localStorage", { get() { throw new DOMException("denied", "SecurityError"); } });

for (const [trouble, before, cause] of [["full", fill, /storage is full/], ["blocked", block, /blocks storage/]]) {
  test(`${trouble} storage shows a lasting notice with a download, and the app works`, async (t) => {
    const page = await withOwnWork(t, { before });
    const warning = page.getByTestId("not-saved");
    assert.match(await warning.textContent(), cause);
    await page.getByTestId("budget").fill("2");
    await proved(page, { k: 2, exposed: 3 });
    // The unsaved work outlives opening something else.
    await button(page, "Gallery").click();
    await page.getByText("A ring of masts").click();
    const kept = JSON.parse(await downloaded(page, button(warning, "Download")));
    assert.deepEqual([kept.k, kept.points], [2, small.points]);
    await button(warning, "Open").click();
    assert.equal(await nameOf(page), "Small");
  });
}

test("a corrupt entry is set aside, byte for byte", async (t) => {
  const page = await withOwnWork(t);
  await saved(page);
  const damaged = await page.evaluate(() => {
    const key = Object.keys(localStorage).find((name) => name.includes(":instance:"));
    return (localStorage[key] = localStorage[key].slice(0, -30));
  });
  await page.reload();
  await notice(page, /“Small” could not be opened.*cut off.*set aside/);
  await proved(page, { exposed: 315 });
  await button(page, "Saved").click();
  assert.equal(String(await downloaded(page, button(page.getByTestId("set-aside"), "Download"))), damaged);
});

test("bad input names its cause and place, and changes nothing", async (t) => {
  const page = await withOwnWork(t);
  const text = JSON.stringify(small, null, 1);
  const crowd = Array.from({ length: 6000 }, (_, i) => i);
  for (const [content, message] of [
    [text.slice(0, 150), /line \d+, column \d+.*cut off/],
    [text.replace('"x": 2', '"x": NaN'), /points\[1\]\.x.*NaN/],
    [instance({ points: [{ x: 0, y: 0, weight: -3 }] }), /points\[0\].*weight is -3/],
    [instance({ ranges: [{ members: [9] }] }), /ranges\[0\].*9 is out of range/],
    [instance({ version: 7 }), /version 7.*version 1/],
    [instance({ points: crowd.map((x) => ({ x, y: 0 })), ranges: crowd.map(() => ({ rect: [0, 0, 6000, 1] })) }), /limit of [\d,]+ point-range pairs/],
  ]) {
    await openFile(page, "bad.json", content);
    await notice(page, message);
  }
  const link = await shareLink(page);
  await page.goto(link.slice(0, -25));
  await notice(page, /link could not be opened.*cut off/);
  await page.goto(linkTo(Buffer.alloc(1 << 29, " ")));
  await notice(page, /link could not be opened.*limit of \d+ MB/);
  await proved(page, { exposed: 2 });
  assert.deepEqual(await savedNames(page), ["Small"]);

  const stranger = await visit(t, { url: link.slice(0, -25) });
  await notice(stranger, /cut off/);
  await proved(stranger, { exposed: 315 });
});

test("k = 0, a k past all ranges, no points and no ranges work in every view", async (t) => {
  const page = await withOwnWork(t);
  for (const [fields, exposed] of [[{ k: 0 }, 0], [{ k: 99 }, 5], [{ k: 2, points: [] }, 0], [{ k: 3, ranges: [] }, 5], [{ k: 4, points: [], ranges: [] }, 0]]) {
    await openFile(page, "edge.json", { ...small, ...fields });
    await proved(page, { k: fields.k, exposed });
    for (const view of ["Try it", "Plan", "How few?", "Which?", "Protect", "Algorithms", "Step through", "Compare", "Table"]) {
      await button(page, view).click();
      await page.locator("[data-phase=working]").waitFor({ state: "detached" });
      assert.equal(await page.locator("#view .problem, [data-testid=notice]").count(), 0, view);
    }
  }
});

test("names stay text", async (t) => {
  const name = `<img src=x onerror="document.title='run'"></text>&amp;`;
  const page = await visit(t, { fragment: "#example=trap" });
  await openFile(page, "names.json", instance({ name, description: name, credit: name, points: [{ x: 1, y: 1, name: "=1+1" }], ranges: [{ name, rect: [0, 0, 2, 2] }] }));
  await proved(page, { exposed: 1 });
  await button(page, name).click();
  await page.mouse.move(760, 330);
  await page.locator("#tip").getByText(name).waitFor();
  await saved(page);
  assert.deepEqual(await savedNames(page), [name]);
  assert.equal(await page.locator('img[src="x"]').count(), 0);
  assert.match(String(await exported(page, "Points (CSV)")), /'=1\+1/);
  const svg = String(await exported(page, "SVG"));
  const read = await page.evaluate((svg) => {
    const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    return { text: root.textContent, foreign: root.querySelectorAll("img, parsererror").length };
  }, svg.replaceAll(" style=", " data-style="));
  assert.deepEqual([read.text.includes(name), read.foreign], [true, 0]);
});

test("a crashed worker is reported and replaced", async (t) => {
  const page = await withOwnWork(t);
  await saved(page);
  page.removeAllListeners("console"); // the worker's panic is expected
  for (const worker of page.workers().filter((worker) => worker.url().endsWith("/worker.js"))) {
    await worker.evaluate(() => void (port.post = () => { throw new Error("simulated fault"); }));
  }
  await page.getByTestId("budget").fill("2");
  await notice(page, /crashed.*replaced/);
  await proved(page, { k: 2, exposed: 3 });
});

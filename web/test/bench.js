// Measures the page in Chromium, and prints a Markdown table.
// Usage: node web/test/bench.js [INSTANCE], where INSTANCE replaces the generated large one.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { button, cli, file, gzippedSize, launch, proved, serve } from "./harness.js";

const large = process.argv[2] ? readFileSync(process.argv[2]) : gzipSync(cli("generate --kind rectangles --points 100000 --ranges 10000 --k 50".split(" ")));
const [site, browser] = [await serve(), await launch()];
const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
const megabytes = (files) => `${(gzippedSize(files) / 1e6).toFixed(2)} MB`;
const report = (what, figure) => console.log(`| ${what} | ${figure} |`);
const ms = (value) => `${Math.round(value)} ms`;
const saved = () => page.getByTestId("save-status").getByText("Saved", { exact: true }).waitFor();

/** Runs an action in the page, and resolves with the time until the next scene is on screen with the headline matching. */
const timeUntilPainted = (prepare, argument, selector) =>
  page.evaluate(([source, argument, selector]) => new Promise((resolve) => {
    const start = performance.now();
    let answered;
    new MutationObserver((records, observer) => {
      if (answered && records.some((record) => record.attributeName === "data-paints")) {
        observer.disconnect();
        resolve({ answered, painted: performance.now() - start });
      }
      answered ??= document.querySelector(selector) ? performance.now() - start : undefined;
    }).observe(document.body, { subtree: true, attributes: true, childList: true });
    window[source](argument);
  }), [prepare, argument, selector]);

await page.addInitScript(() => {
  window.setBudget = (k) => {
    const field = document.querySelector("[data-testid=budget]");
    field.value = k;
    field.dispatchEvent(new Event("input", { bubbles: true }));
  };
  window.openChosen = () => {
    const input = document.querySelector("[data-testid=open-file]");
    input.files = document.getElementById("chosen").files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  };
  window.tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries().map((entry) => entry.duration))).observe({ type: "longtask" });
});

/** Opens the site in a page whose profile is empty, and resolves with when its first solved picture is shown. */
async function firstPicture(page) {
  await page.addInitScript(() => {
    // Waiting on a locator would load and run Playwright's own script on the thread that is being timed.
    window.readyAt = new Promise((resolve) => {
      new MutationObserver((_, observer) => {
        if (!document.querySelector("#loading[hidden]")) return;
        resolve({ time: Date.now(), sinceStart: performance.now() });
        observer.disconnect();
      }).observe(document, { subtree: true, attributeFilter: ["hidden"] });
    });
  });
  await page.goto(site.url);
  return page.evaluate(() => window.readyAt);
}

console.log(`| In Chromium ${browser.version()}, 1440 × 900 | Measured |\n| --- | --- |`);
const readyAt = await firstPicture(page);
report("First solved picture, while the browser itself is starting", ms(readyAt.sinceStart));
report("Downloaded by then, gzipped", megabytes(site.sent.filter(({ time }) => time <= readyAt.time)));
await page.waitForFunction(() => navigator.serviceWorker.controller);
report("Downloaded once the site works offline", megabytes(site.sent));

const starts = [];
for (let i = 0; i < 7; i++) {
  const fresh = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await fresh.waitForTimeout(1500); // for the last page's work to end
  starts.push((await firstPicture(fresh)).sinceStart);
  await fresh.close();
}
report("First solved picture, in 7 empty profiles of a running browser", `median ${ms(quantile(starts, 0.5))}, worst ${ms(quantile(starts, 1))}`);

const changes = [];
for (let k = 1; k <= 50; k++) {
  if (k === 10) continue; // already answered
  changes.push(await timeUntilPainted("setBudget", k, `[data-testid=result][data-k="${k}"][data-optimal=true]`));
  await page.waitForTimeout(60);
}
for (const [key, what] of [["answered", "proved headline"], ["painted", "its picture"]]) {
  const times = changes.map((change) => change[key]);
  report(`California, each new k from 1 to 50: ${what}`, `median ${ms(quantile(times, 0.5))}, worst ${ms(quantile(times, 1))}`);
}

await page.evaluate(() => {
  const chosen = Object.assign(document.createElement("input"), { type: "file", id: "chosen", hidden: true });
  for (const type of ["input", "change"]) chosen.addEventListener(type, (event) => event.stopPropagation());
  document.body.append(chosen);
  tasks.length = 0;
});
await page.locator("#chosen").setInputFiles(file("large.json.gz", large));
report("100,000 points: first picture", ms((await timeUntilPainted("openChosen", null, "#stage:not(:has(#scale))")).painted));
await proved(page);
await saved();
await page.getByTestId("budget").fill("60");
await page.keyboard.press("Tab");
await page.mouse.click(900, 450);
await page.keyboard.press("ArrowLeft");
await proved(page, { k: 60 });
await saved();
await page.keyboard.press("Escape");
const longestTask = async () => {
  const longest = await page.evaluate(() => Math.max(0, ...tasks.splice(0)));
  return longest ? ms(longest) : "under 50 ms";
};
report("100,000 points: longest main-thread task while opening, solving, editing and saving", await longestTask());

async function frames(what, gesture) {
  await page.evaluate(() => {
    window.stamps = [];
    const mine = stamps;
    requestAnimationFrame(function tick(time) {
      mine.push(time);
      if (mine === stamps) requestAnimationFrame(tick);
    });
  });
  await gesture();
  const stamps = await page.evaluate(() => [stamps, (stamps = null)][0]);
  report(`100,000 points: 95th-percentile frame, ${what}`, `${quantile(stamps.slice(1).map((time, i) => time - stamps[i]), 0.95).toFixed(1)} ms`);
  await page.waitForTimeout(1000);
}
const circle = async () => {
  for (let i = 0; i < 150; i++) await page.mouse.move(900 + 200 * Math.sin(i / 20), 450 + 150 * Math.cos(i / 20));
};
await frames("hover", circle);
await frames("pan", async () => (await page.mouse.down(), await circle(), page.mouse.up()));
await frames("zoom", async () => {
  for (let i = 0; i < 100; i++) await page.mouse.wheel(0, i < 50 ? -25 : 25);
});

await longestTask();
for (const name of ["Table", "Points", "Status", "Ranges"]) await button(page, name).last().click();
await page.waitForTimeout(300);
report("100,000 points: longest task while sorting the table", await longestTask());
await browser.close();
site.close();

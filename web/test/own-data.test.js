import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import loadHighs from "highs";
import { button, file, proved, root } from "./harness.js";
import { currentInstance, exported, nameOf, visit } from "./visit.js";

const customers = "Name;Latitude;Longitude;Population\r\nMühle;52,52;13,40;1200\r\n007;52,53;13,41;300\r\nWeit;52,39;13,06;50\r\n";
const stores = "store,lon,lat\nMitte,13.405,52.52\nPotsdam,13.06,52.40\n";

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of files) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, files.map(([name, bytes]) => [name, [...bytes]]));
  await page.dispatchEvent("#board", "drop", { dataTransfer });
}

test("from two dropped CSV files to a downloaded result", async (t) => {
  const page = await visit(t, { fragment: "#example=trap" });
  await drop(page, [["customers.csv", Buffer.from(customers, "latin1")], ["stores.csv", Buffer.from(stores)]]);
  await page.getByTestId("source").getByText("Mühle").waitFor();
  assert.match(await page.getByTestId("import-findings").textContent(), /radius/i);
  assert.ok(await page.getByTestId("import").isDisabled());
  assert.equal(await nameOf(page), "Why greed fails");

  await page.getByLabel("Radius for all sites").fill("3 km");
  await page.getByTestId("import").click();
  await page.locator("dialog").waitFor({ state: "detached" });
  await page.getByTestId("budget").fill("1");
  await proved(page, { k: 1, exposed: 1500 });
  await page.locator("#scale").getByText(/km/).waitFor();

  const rows = String(await exported(page, "Points (CSV)")).split(/\r?\n/);
  assert.match(rows.find((row) => row.includes("Mühle")), /exposed.*Mitte/);
  assert.equal(JSON.parse(await exported(page, "GeoJSON")).features.length, 5);
  assert.equal((await loadHighs()).solve(String(await exported(page, "Model (LP)"))).ObjectiveValue, 1500);
  assert.equal(String(await exported(page, "PDF")).slice(0, 5), "%PDF-");
  assert.equal(String((await exported(page, "PNG")).subarray(1, 4)), "PNG");
});

test("a guess can be corrected before anything changes", async (t) => {
  const page = await visit(t, { fragment: "#example=trap" });
  await button(page, "Import").click();
  await page.getByLabel("Or paste rows").fill("name\tx\ty\tweight\tvisits\na\t1\t1\t5\t70\nb\t9\t9\t6\t80\n");
  await button(page, "Add these rows").click();
  await page.getByTestId("source").waitFor();
  await page.getByTestId("import-file").setInputFiles(file("sites.csv", "name,x,y,radius\nS,0,0,2\n"));
  await page.getByTestId("source").nth(1).waitFor();
  await page.getByTestId("source").first().getByLabel("Weight", { exact: true }).selectOption({ label: "visits" });
  await page.getByTestId("import").click();
  await proved(page, { exposed: 150 });
});

test("a workbook is read by a module loaded on demand", async (t) => {
  const page = await visit(t, { fragment: "#example=trap" });
  await drop(page, [["depots.xlsx", readFileSync(join(root, "web/test/depots.xlsx"))]]);
  await page.getByTestId("import").click();
  await page.locator("dialog").waitFor({ state: "detached" });
  const { points, ranges } = await currentInstance(page);
  assert.deepEqual(points, [{ x: 4.9, y: 52.37, weight: 900, name: "0101" }, { x: 4.48, y: 51.92, weight: 650, name: "0202" }]);
  assert.deepEqual(ranges, [{ disk: [4.89, 52.36, 12000], name: "North" }]);
});

// Drives the pages that the command writes in headless Chromium.
// Usage: node check.js SLSCOVER CHROMIUM FOLDER. The pages and pictures of them go in the folder.

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { writeFileSync } = require("node:fs");
const { createServer } = require("node:http");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

/** @typedef {import("playwright-core").Page} Tab */

const [slscover, executablePath, folder] = process.argv.slice(2);
const hostile = "</script><b>";

process.chdir(folder);
writeFileSync("routes.csv", 'wkt\n"LINESTRING (8.50 47.40, 8.56 47.40)"\n');
writeFileSync("sites.csv", `name,lon,lat,note\nwest,8.51,47.40,\n${hostile},8.53,47.40,<img src=x>\neast,8.55,47.40,{{.Script}}\n`);
writeFileSync("zones.csv", 'wkt\n"POLYGON ((8.529 47.402, 8.531 47.402, 8.53 47.404, 8.529 47.402))"\n');
const street = ["--network", "routes.csv", "--sites", "sites.csv", "--radius", "1km", "--earth", "wgs84"];

/** @param {Tab} tab */
const picture = async (tab) => {
  await tab.waitForTimeout(200); // until the map is drawn afresh
  return (await tab.locator("#map").screenshot()).toString("base64");
};

/** @param {Tab} tab */
async function useTheMouse(tab) {
  const map = tab.locator("#map"), whole = await picture(tab);
  await map.click();
  assert.equal(await tab.textContent("#name"), hostile);
  assert.match((await tab.textContent("#facts")) ?? "", /covers2 kmcovers alone1\.019 km.*<img src=x>/);
  assert.equal(await tab.locator("b, img").count(), 0);
  await tab.uncheck("#on");
  assert.match((await tab.textContent("#opened")) ?? "", /1\.019 km falls short/);
  await tab.screenshot({ path: "street.png" });
  await tab.click("#restore");
  await map.click({ position: { x: 200, y: 20 } });
  assert.ok(await tab.isHidden("#site"));

  const scale = await tab.textContent("#scale");
  await map.hover();
  await tab.mouse.wheel(0, -900);
  const near = await picture(tab);
  assert.notEqual(await tab.textContent("#scale"), scale);
  await tab.mouse.down();
  await tab.mouse.move(100, 100, { steps: 3 });
  await tab.mouse.up();
  assert.notEqual(await picture(tab), near);
  await tab.click("#all");
  await tab.locator("h1").click();
  assert.equal(await picture(tab), whole);
}

/** @param {Tab} tab */
async function useTheKeyboard(tab) {
  await tab.keyboard.press("Tab");
  const whole = await picture(tab);
  for (const key of ["+", "ArrowLeft"]) {
    await tab.keyboard.press(key);
    assert.notEqual(await picture(tab), whole);
    await tab.keyboard.press("0");
    assert.equal(await picture(tab), whole);
  }
  assert.match((await tab.textContent("#summary")) ?? "", /3 of 3 sites/);
  for (const key of ["Tab", "Tab", "Tab", "Tab", "Home"]) await tab.keyboard.press(key);
  assert.match((await tab.textContent("#summary")) ?? "", /1 of 3 sites/);
  for (const key of ["Tab", "ArrowDown", "Tab", "Space"]) await tab.keyboard.press(key);
  assert.match((await tab.textContent("#opened")) ?? "", /With 1 switched off, 2 km falls short/);
}

/** @param {Tab} tab */
async function flyInWind(tab) {
  assert.equal(await tab.textContent("#flight"), "At 20 m/s, in 2 m/s from 90°, 2 m/s from 270°");
  assert.ok(await tab.isVisible("#zones"));
  await tab.selectOption("#sites", hostile);
  // Each wind moves the gap by 100 m, to either side.
  assert.match((await tab.textContent("#facts")) ?? "", /covers2\.2 kmcovers alone1\.219 km/);
  await tab.screenshot({ path: "wind.png" });
}

/** @param {Tab} tab */
async function fitAPhone(tab) {
  await tab.screenshot({ path: "desktop.png" });
  await tab.setViewportSize({ width: 360, height: 700 });
  await picture(tab);
  assert.equal(await tab.evaluate("document.documentElement.scrollWidth"), 360);
  await tab.screenshot({ path: "phone.png" });
}

async function main() {
  const tiles = createServer((_, response) => {
    response.writeHead(200, { "Content-Type": "image/svg+xml" });
    response.end('<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><rect width="256" height="256" fill="#eed" stroke="#aaa"/></svg>');
  });
  await new Promise((listening) => tiles.listen(0, "127.0.0.1", () => listening(null)));
  const server = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (tiles.address()).port}`;
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  /**
   * Opens the page that a command writes, and returns the requests that it made.
   * @param {string} name
   * @param {string[]} command
   * @param {(tab: Tab) => Promise<unknown>} use
   * @param {number} deviceScaleFactor
   */
  const visit = async (name, command, use, deviceScaleFactor = 1) => {
    execFileSync(slscover, [...command, "--plot", name], { stdio: "ignore" });
    const tab = await browser.newPage({ viewport: { width: 1200, height: 750 }, deviceScaleFactor }), own = pathToFileURL(name).href;
    /** @type {string[][]} */
    const [requests, errors] = [[], []];
    tab.on("request", (request) => request.url() === own || requests.push(request.url()));
    tab.on("console", (message) => errors.push(message.text()));
    tab.on("pageerror", (error) => errors.push(error.message));
    await tab.goto(own);
    await use(tab);
    await tab.close();
    assert.deepEqual(errors, []);
    return requests;
  };
  try {
    assert.deepEqual(await visit("street.html", ["solve", ...street], useTheMouse), []);
    assert.deepEqual(await visit("curve.html", ["curve", ...street], useTheKeyboard), []);
    assert.deepEqual(await visit("demo.html", ["curve", "--points", "8", "--gap", "0.05"], fitAPhone), []);
    const winds = ["--airspeed", "20m/s", "--wind", "2m/s@90", "--wind", "2m/s@270", "--no-fly", "zones.csv"];
    assert.deepEqual(await visit("wind.html", ["solve", ...street, ...winds], flyInWind), []);
    const asked = await visit("tiles.html", ["solve", ...street, "--tiles", `${server}/{z}/{x}/{y}.svg`], picture);
    assert.ok(asked.every((url) => url.startsWith(server)), asked.join());
    assert.ok(asked.includes(`${server}/14/8580/5735.svg`), asked.join()); // the tile of the middle site
    const template = ["solve", ...street, "--tiles", `${server}/{s}/{z}/{x}/{-y}{r}.svg?again={z}`];
    const plain = await visit("template.html", template, picture), dense = await visit("template.html", template, picture, 2);
    assert.ok(plain.includes(`${server}/c/14/8580/10648.svg?again=14`), plain.join());
    assert.ok(dense.includes(`${server}/c/14/8580/10648@2x.svg?again=14`), dense.join());
  } finally {
    await browser.close();
    tiles.close();
  }
}

main();

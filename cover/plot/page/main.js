// What is shown, and the controls that change it. Users' text goes only into textContent.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} kind
 */
function element(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${id}`);
  return found;
}

/** @param {string} id */
const box = (id) => element(id, HTMLElement);

class Page {
  /** @param {Data} data */
  constructor(data) {
    this.data = data;
    this.network = new Network(data);
    this.candidates = walk(data.candidates);
    this.plan = data.plans[data.plans.length - 1];
    /** @type {Site[]} */
    this.sites = [];
    /** @type {Set<Site>} */
    this.off = new Set();
    /** @type {Site | undefined} */
    this.selected = undefined;
    this.paths = { network: this.network.path(this.network.whole), gap: new Path2D(), alone: new Path2D(), opened: new Path2D() };
    this.list = element("sites", HTMLSelectElement);
    this.switch = element("on", HTMLInputElement);
    const reach = this.plan.sites.flatMap((k) => data.sites[k].areas.flat().flatMap(walk));
    this.zones = data.zones.map(outline);
    this.view = new View(element("map", HTMLCanvasElement), this.network.ends.concat(reach), (pen, camera) => this.paint(pen, camera), (x, y) => this.pick([x, y]));
    this.tiles = data.tiles && new Tiles(data.tiles, () => this.view.move(1));
  }

  start() {
    const { plans } = this.data, step = element("step", HTMLInputElement);
    box("curve").hidden = plans.length < 2;
    box("flight").textContent = this.data.flight;
    box("zones").hidden = !this.zones.length;
    step.value = step.max = `${plans.length - 1}`;
    step.addEventListener("input", () => this.show(plans[step.valueAsNumber]));
    box("in").addEventListener("click", () => this.view.move(2));
    box("out").addEventListener("click", () => this.view.move(0.5));
    box("all").addEventListener("click", () => this.view.showAll());
    box("restore").addEventListener("click", () => {
      this.off.clear();
      this.update();
      this.list.focus();
    });
    this.list.addEventListener("change", () => {
      this.selected = this.sites[this.list.selectedIndex - 1];
      this.update();
      if (this.selected) this.view.reveal(this.selected.at);
    });
    this.switch.addEventListener("change", () => {
      if (this.selected && !this.off.delete(this.selected)) this.off.add(this.selected);
      this.update();
    });
    this.show(this.plan);
  }

  /** @param {Plan} plan */
  show(plan) {
    this.plan = plan;
    this.sites = plan.sites.map((k) => this.data.sites[k]);
    this.selected = this.sites.find((site) => site === this.selected);
    this.off.clear();
    this.paths.gap = this.network.path(this.network.where(this.sites, [], (count, _, times) => count < times));
    this.list.replaceChildren(new Option("Choose here, or on the map"));
    for (const site of this.sites) this.list.append(new Option(site.name));
    box("summary").textContent = plan.summary;
    box("step").ariaValueText = box("step-name").textContent = plan.name;
    drawChart(element("chart", SVGSVGElement), this.data, plan);
    this.update();
  }

  /** @param {number[]} at */
  pick(at) {
    let nearest = 20 / this.view.camera.scale; // that many pixels
    this.selected = undefined;
    for (const site of this.sites) {
      if (distance(site.at, at) < nearest) [this.selected, nearest] = [site, distance(site.at, at)];
    }
    this.update();
  }

  update() {
    const { network, selected, off } = this, on = this.sites.filter((site) => !off.has(site));
    const opened = network.opened(on, [...off]);
    const alone = selected ? network.opened(on.filter((site) => site !== selected), [selected]) : [];
    this.paths.opened = network.path(opened);
    this.paths.alone = network.path(alone);
    box("opened").textContent = off.size ? `With ${off.size} switched off, ${network.measure(opened)} falls short.` : "";
    box("restore").hidden = !off.size;
    box("site").hidden = !selected;
    this.list.selectedIndex = selected ? this.sites.indexOf(selected) + 1 : 0;
    if (selected) {
      box("name").textContent = selected.name;
      this.switch.checked = !off.has(selected);
      const facts = [["covers", network.measure(network.where([selected], [], Boolean))], [this.data.times.some(([, count]) => count > 1) ? "is needed for" : "covers alone", network.measure(alone)]];
      box("facts").replaceChildren(...facts.concat(this.plan.facts[this.list.selectedIndex - 1], selected.facts).flatMap((fact) =>
        fact.map((text, k) => Object.assign(document.createElement(k ? "dd" : "dt"), { textContent: text }))));
    }
    this.view.redraw();
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Camera} camera
   */
  paint(pen, camera) {
    const style = getComputedStyle(document.body), pixel = 1 / camera.scale;
    // A crowded map is drawn thinner, until it is zoomed in.
    const thin = Math.min(1, Math.max(0.45, (camera.scale / this.view.widest) ** 0.5 * (2000 / (this.data.lengths.length + 1)) ** 0.25));
    /**
     * @param {Path2D} path
     * @param {string} color
     * @param {number} width In pixels, or 0 to fill.
     */
    const draw = (path, color, width) => {
      pen.fillStyle = pen.strokeStyle = style.getPropertyValue(`--${color}`) || color;
      pen.lineWidth = width * pixel;
      if (width) pen.stroke(path);
      else pen.fill(path, "evenodd");
    };
    pen.lineCap = "round";
    pen.lineJoin = "bevel";
    this.tiles?.draw(pen, camera);
    for (const site of this.sites) {
      for (const range of site.areas.map(outline)) {
        pen.globalAlpha = site.areas.length ** -0.8;
        if (!this.off.has(site)) draw(range, "range", 0);
        pen.globalAlpha = site === this.selected ? 1 : site.areas.length ** -0.3;
        draw(range, site === this.selected ? "chosen" : "rim", site === this.selected ? 2 : 0.7 * thin);
      }
    }
    pen.globalAlpha = 1;
    for (const zone of this.zones) {
      draw(zone, "zone", 0);
      draw(zone, "fence", thin);
    }
    pen.fillStyle = style.getPropertyValue("--candidate");
    for (let k = 0, side = 3 * thin * pixel; k < this.candidates.length; k += 2) pen.fillRect(this.candidates[k] - side / 2, this.candidates[k + 1] - side / 2, side, side);
    const dots = this.data.lengths.some(Boolean) ? 1 : 2;
    draw(this.paths.network, "network", 1.5 * thin * dots);
    draw(this.paths.gap, "gap", 2.2 * thin * dots);
    draw(this.paths.alone, "alone", 4);
    draw(this.paths.opened, "opened", 4);
    for (const site of this.sites) {
      const mark = new Path2D(), color = site.kept ? "kept" : "chosen";
      mark.arc(site.at[0], site.at[1], (site === this.selected ? 7 : 5 * thin) * pixel, 0, 2 * Math.PI);
      draw(mark, this.off.has(site) ? "white" : color, 0);
      draw(mark, this.off.has(site) ? color : "white", 1.5 * thin);
    }
    this.showScale(camera);
  }

  /** @param {Camera} camera */
  showScale({ y, scale }) {
    const widest = 120, { step, tiles } = this.data; // pixels
    const middle = (this.view.canvas.clientHeight / 2 - y) / scale;
    const stretch = tiles ? Math.cosh(2 * Math.PI * ((middle - tiles.north) / tiles.size - 0.5)) : 1; // of Mercator's map
    const most = (widest / scale) * (step / stretch), power = 10 ** Math.floor(Math.log10(most));
    const length = power * ([5, 2].find((k) => k * power <= most) ?? 1);
    box("scale").style.width = `${(widest * length) / most}px`;
    box("scale").textContent = this.network.length(length);
  }
}

/** @param {number[][]} rings */
function outline(rings) {
  const path = new Path2D();
  for (const ring of rings.map(walk)) {
    path.moveTo(ring[0], ring[1]);
    for (let k = 2; k < ring.length; k += 2) path.lineTo(ring[k], ring[k + 1]);
    path.closePath();
  }
  return path;
}

new Page(JSON.parse(box("data").textContent ?? "")).start();

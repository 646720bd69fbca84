// The page's data, and what follows from it. A place on the network is the number of a
// segment plus a share of it. A list of spans holds the two ends of each in turn.
// In a site's spans, each wind has its own copy of the network, numbered on from the last.

/**
 * @typedef {object} Site
 * @property {string} name
 * @property {number[]} at
 * @property {number[][][]} areas Its range in each wind, as rings of steps.
 * @property {number[]} spans
 * @property {boolean} kept
 * @property {string[][]} facts Names and values.
 *
 * @typedef {object} Plan
 * @property {string} name
 * @property {string} summary
 * @property {number} x On the curve's chart.
 * @property {number | null} y
 * @property {number[]} sites
 * @property {string[][][]} facts What this plan says of each of its sites.
 *
 * @typedef {object} Data
 * @property {number[][]} lines The network, each line as steps.
 * @property {number[]} lengths By segment. That of a point is 0.
 * @property {number[]} weights By segment, or none.
 * @property {number[]} candidates As steps.
 * @property {Site[]} sites
 * @property {Plan[]} plans
 * @property {string[]} axes The names of the chart's two.
 * @property {number[][]} times Pairs of a segment and the sites that a point needs from there on.
 * @property {number} winds How many, and at least 1.
 * @property {string} flight Their names.
 * @property {number[][][]} zones Each as rings of steps.
 * @property {string} unit
 * @property {number} step The length of one unit of the map's coordinates.
 * @property {{url: string, west: number, north: number, size: number} | null} tiles The world, in those coordinates.
 */

/**
 * Turns steps, each from the point before, into coordinates.
 * @param {number[]} steps
 */
function walk(steps) {
  const points = steps.slice();
  for (let k = 2; k < points.length; k++) points[k] += points[k - 2];
  return points;
}

class Network {
  /** @param {Data} data */
  constructor(data) {
    this.data = data;
    /** @type {number[]} The four coordinates of each segment. */
    this.ends = [];
    for (const line of data.lines.map(walk)) {
      for (let k = 2; k < line.length; k += 2) this.ends.push(line[k - 2], line[k - 1], line[k], line[k + 1]);
    }
    this.whole = [0, data.lengths.length];
  }

  /**
   * Returns the spans on which a test holds in some wind, of the sites of one list in range,
   * those of another, and the number that is needed.
   * @param {Site[]} first
   * @param {Site[]} second
   * @param {(first: number, second: number, times: number) => boolean} test
   */
  where(first, second, test) {
    const { times, winds } = this.data, size = this.whole[1], marks = [[winds * size, 0, 0]];
    [first, second].forEach((sites, list) => {
      for (const site of sites) site.spans.forEach((place, k) => marks.push([place, list, k % 2 ? -1 : 1]));
    });
    for (let wind = 0; wind < winds; wind++) {
      times.forEach(([place, count], k) => marks.push([wind * size + place, 2, count - (k || wind ? times[(k || times.length) - 1][1] : 0)]));
    }
    marks.sort((a, b) => a[0] - b[0]);
    /** @type {number[][]} */
    const found = [];
    const counts = [0, 0, 0];
    let from = 0;
    for (const [place, list, change] of marks) {
      const start = size * Math.floor(from / size);
      if (place > from && test(counts[0], counts[1], counts[2])) found.push([from - start, place - start]);
      from = place;
      counts[list] += change;
    }
    return union(found);
  }

  /**
   * Returns what some sites leave short, and would not with some more.
   * @param {Site[]} on
   * @param {Site[]} off
   */
  opened(on, off) {
    return this.where(on, off, (left, gone, times) => gone > 0 && left < times);
  }

  /**
   * Calls a function with each segment that some spans meet, and the part of it in them.
   * @param {number[]} spans
   * @param {(segment: number, from: number, to: number) => void} visit
   */
  each(spans, visit) {
    for (let k = 0; k < spans.length; k += 2) {
      for (let segment = Math.floor(spans[k]); segment < spans[k + 1]; segment++) {
        visit(segment, Math.max(0, spans[k] - segment), Math.min(1, spans[k + 1] - segment));
      }
    }
  }

  /**
   * Says how much some spans hold.
   * @param {number[]} spans
   */
  measure(spans) {
    const { lengths, weights } = this.data;
    let length = 0, points = 0, weight = 0;
    this.each(spans, (segment, from, to) => {
      length += lengths[segment] * (to - from);
      points += lengths[segment] ? 0 : 1;
      weight += (weights[segment] ?? 0) * (lengths[segment] || 1) * (to - from);
    });
    const parts = length ? [this.length(length)] : [];
    if (points) parts.push(`${figure(points)} point${points > 1 ? "s" : ""}`);
    return (parts.join(" and ") || "nothing") + (weight ? `, of weight ${figure(weight)}` : "");
  }

  /** @param {number} length */
  length(length) {
    const { unit } = this.data;
    return unit === "m" && length >= 1000 ? `${figure(length / 1000)} km` : `${figure(length)} ${unit}`.trim();
  }

  /**
   * Returns the lines of some spans. A point is a line too short to see, but for its round ends.
   * @param {number[]} spans
   */
  path(spans) {
    const path = new Path2D();
    let lastX = NaN, lastY = NaN;
    this.each(spans, (segment, from, to) => {
      const [x, y, endX, endY] = this.ends.slice(4 * segment, 4 * segment + 4);
      const startX = x + from * (endX - x), startY = y + from * (endY - y);
      if (startX !== lastX || startY !== lastY) path.moveTo(startX, startY);
      lastX = x + to * (endX - x);
      lastY = y + to * (endY - y);
      path.lineTo(lastX + (x === endX && y === endY ? 2 : 0), lastY);
    });
    return path;
  }
}

/**
 * Returns the list of spans that some pairs of ends make up.
 * @param {number[][]} pairs
 */
function union(pairs) {
  /** @type {number[]} */
  const spans = [];
  for (const [from, to] of pairs.toSorted((a, b) => a[0] - b[0])) {
    const last = spans.length - 1;
    if (spans[last] >= from) spans[last] = Math.max(spans[last], to);
    else spans.push(from, to);
  }
  return spans;
}

/** @param {number} x */
function figure(x) {
  return x.toLocaleString("en", Math.abs(x) < 1000 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 0 });
}

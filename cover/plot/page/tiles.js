// The background, from the server that the user named.

class Tiles {
  /**
   * @param {NonNullable<Data["tiles"]>} world
   * @param {() => void} arrived Is called when there is more to draw.
   */
  constructor(world, arrived) {
    this.world = world;
    this.arrived = arrived;
    /** @type {Map<string, HTMLImageElement>} */
    this.images = new Map();
  }

  /**
   * Fills in the URL of one tile. Rows count from the north.
   * @param {number} zoom
   * @param {number} column
   * @param {number} row
   */
  address(zoom, column, row) {
    /** @type {Record<string, string | number>} */
    const values = { z: zoom, x: column, y: row, "-y": 2 ** zoom - 1 - row, s: "abc"[(column + row) % 3], r: devicePixelRatio > 1 ? "@2x" : "" };
    return this.world.url.replaceAll(/\{([^{}]*)\}/g, (_, name) => `${values[name]}`);
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Camera} camera
   */
  draw(pen, { x, y, scale }) {
    const pixels = 256, deepest = 19, { west, north, size } = this.world;
    const zoom = Math.min(Math.max(Math.round(Math.log2((size * scale) / pixels)), 0), deepest), count = 2 ** zoom, side = size / count;
    const width = pen.canvas.width / devicePixelRatio, height = pen.canvas.height / devicePixelRatio;
    const shown = new Map();
    for (let row = Math.max(0, Math.floor((-y / scale - north) / side)); row < count && y + (north + row * side) * scale < height; row++) {
      for (let column = Math.max(-count, Math.floor((-x / scale - west) / side)); column < 2 * count && x + (west + column * side) * scale < width; column++) {
        const address = this.address(zoom, (column + count) % count, row);
        const image = this.images.get(address) ?? Object.assign(new Image(), { onload: this.arrived, src: address });
        shown.set(address, image);
        if (image.complete && image.naturalWidth) pen.drawImage(image, west + column * side, north + row * side, side, side);
      }
    }
    this.images = shown; // the browser keeps the others
  }
}

// Replays a display list from app/internal/displaylist, which defines the operations.
const [MOVE, LINE, CURVE, CLOSE, STYLE, PAINT, STAMP, LABEL] = [0, 1, 2, 3, 4, 5, 6, 7];

/** @typedef {CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D} Context */
/** @typedef {{fill: string, stroke: string, width: number, dashes: number[]}} Style */

/** @param {Context} context @param {Path2D} path @param {Style} style */
function paintPath(context, path, style) {
  if (style.fill) context.fill(path);
  if (style.stroke) context.stroke(path);
}

/** @param {Context} context @param {Style} style */
function useStyle(context, style) {
  Object.assign(context, { fillStyle: style.fill, strokeStyle: style.stroke, lineWidth: style.width, lineJoin: "round" });
  context.setLineDash(style.dashes);
}

/** @param {Path2D} path @param {Style} style @param {number} half in device pixels @param {number} density */
function makeSprite(path, style, half, density) {
  const sprite = new OffscreenCanvas(2 * half + 1, 2 * half + 1);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (sprite.getContext("2d"));
  context.setTransform(density, 0, 0, density, half + 0.5, half + 0.5);
  useStyle(context, style);
  paintPath(context, path, style);
  return sprite.transferToImageBitmap();
}

/**
 * Setting a canvas's size, even to what it is, allocates it again.
 * @param {HTMLCanvasElement | OffscreenCanvas} canvas @param {number} wide @param {number} high in device pixels
 */
export function resize(canvas, wide, high) {
  const [width, height] = [wide, high].map((size) => Math.max(1, Math.round(size)));
  if (width !== canvas.width || height !== canvas.height) Object.assign(canvas, { width, height });
}

/** @param {Context} context @param {Uint8Array} bytes @param {number} density device pixels per CSS pixel */
export function paint(context, bytes, density) {
  const list = new Float32Array(bytes.buffer);
  let at = 0;
  const next = () => list[at++];
  const run = () => Array.from({ length: next() }, next);
  const color = () => {
    const [r, g, b, alpha] = [next(), next(), next(), next()];
    return alpha ? `rgb(${r} ${g} ${b} / ${alpha})` : "";
  };
  let path = new Path2D();
  /** @type {Style} */
  let style = { fill: "", stroke: "", width: 1, dashes: [] };
  context.setTransform(density, 0, 0, density, 0, 0);
  while (at < list.length) {
    const operation = next();
    if (operation === MOVE) path.moveTo(next(), next());
    else if (operation === LINE) path.lineTo(next(), next());
    else if (operation === CURVE) path.bezierCurveTo(next(), next(), next(), next(), next(), next());
    else if (operation === CLOSE) path.closePath();
    else if (operation === STYLE) useStyle(context, (style = { fill: color(), stroke: color(), width: next(), dashes: run() }));
    else if (operation === PAINT) {
      paintPath(context, path, style);
      path = new Path2D();
    } else if (operation === STAMP) {
      const half = Math.ceil(next() * density);
      const sprite = makeSprite(path, style, half, density);
      context.resetTransform();
      for (let left = next(); left > 0; left--) context.drawImage(sprite, Math.floor(next() * density) - half, Math.floor(next() * density) - half);
      context.scale(density, density);
      sprite.close();
      path = new Path2D();
    } else if (operation === LABEL) {
      const [x, y, size, ink, halo, text] = [next(), next(), next(), color(), color(), String.fromCodePoint(...run())];
      useStyle(context, { fill: ink, stroke: halo, width: 3.5, dashes: [] });
      Object.assign(context, { font: `600 ${size}px system-ui, sans-serif`, textBaseline: "middle" });
      context.strokeText(text, x, y);
      context.fillText(text, x, y);
      useStyle(context, style);
    }
  }
}

// A worker that turns display lists into bitmaps, so that a large scene never holds up the page.
import { paint, resize } from "./paint.js";

const canvas = new OffscreenCanvas(1, 1);
const context = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));

onmessage = ({ data: { list, width, height, density } }) => {
  resize(canvas, width * density, height * density);
  paint(context, list, density);
  const bitmap = canvas.transferToImageBitmap();
  postMessage(bitmap, { transfer: [bitmap] });
};

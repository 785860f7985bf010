// What the three pictures share.

/** @import {State} from './server.js' */
/** @typedef {{from: number, seconds: number, left: number, width: number}} Axis A stretch of time across some pixels. */

export const COLOURS = {
  ink: '#1c2430', faint: '#5b6573', grid: '#e3e7ec', alarm: '#d55e00', mark: '#0072b2', green: '#009e73', purple: '#cc79a7',
  blanked: '#f6eecb',
};
export const LABEL_WIDTH = 96;

/** Clears a canvas and makes its pixels the screen's. @param {HTMLCanvasElement} canvas */
export function begin(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = '12px system-ui, sans-serif';
  pen.textBaseline = 'middle';
  return { pen, width, height };
}

/** @param {HTMLCanvasElement} canvas @param {number} from @param {number} seconds @returns {Axis} */
export const axisOf = (canvas, from, seconds) => ({ from, seconds, left: LABEL_WIDTH, width: canvas.clientWidth - LABEL_WIDTH - 8 });

/** @param {Axis} axis @param {number} time */
export const xOf = (axis, time) => axis.left + ((time - axis.from) / axis.seconds) * axis.width;

/** @param {Axis} axis @param {number} x */
export const timeOf = (axis, x) => axis.from + Math.min(1, Math.max(0, (x - axis.left) / axis.width)) * axis.seconds;

/** The time of day if the recording has one, and otherwise the time since its start. @param {State} state @param {number} time */
export function clock(state, time) {
  const whole = Math.floor(time + (state.startClockSeconds ?? 0) + 1e-6), hours = Math.floor(whole / 3600);
  return [state.startClockSeconds === null ? hours : hours % 24, Math.floor(whole / 60) % 60, whole % 60]
    .map((part) => String(part).padStart(2, '0')).join(':');
}

/** @param {CanvasRenderingContext2D} pen @param {string} text @param {number} x @param {number} y @param {string} [colour] */
export function write(pen, text, x, y, colour = COLOURS.faint) {
  pen.fillStyle = colour;
  pen.fillText(text, x, y, x < LABEL_WIDTH ? LABEL_WIDTH - x - 4 : undefined);
}

/**
 * @param {CanvasRenderingContext2D} pen @param {Axis} axis @param {number} from @param {number} to
 * @param {number} top @param {number} height @param {string} colour
 */
export function band(pen, axis, from, to, top, height, colour) {
  if (to < axis.from || from > axis.from + axis.seconds) return;
  const left = Math.max(axis.left, xOf(axis, from)), right = Math.min(axis.left + axis.width, xOf(axis, to));
  pen.fillStyle = colour;
  pen.fillRect(left, top, Math.max(2, right - left), height);
}

/** Labels the time at round steps, and gives their places. @param {CanvasRenderingContext2D} pen @param {State} state @param {Axis} axis @param {number} y */
export function labelTimes(pen, state, axis, y) {
  const least = (axis.seconds * 76) / axis.width, start = state.startClockSeconds ?? 0;
  const step = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600].find((one) => one >= least) ?? Math.ceil(least / 86400) * 86400;
  for (let time = Math.ceil((axis.from + start) / step) * step - start; xOf(axis, time) < axis.left + axis.width - 50; time += step) {
    write(pen, clock(state, time), xOf(axis, time) + 3, y);
    pen.fillRect(xOf(axis, time), y - 6, 1, 12);
  }
}

// The stacked traces, negative up.

import { COLOURS, axisOf, band, begin, labelTimes, write, xOf } from './drawing.js';
import { LANE, drawLanes, drawTrigger, laneNames } from './responses.js';
import { RATE } from './server.js';

/** @import {Answer, State} from './server.js' */
/**
 * @typedef {{from: number, seconds: number, first: number, names: string[], signals: Float32Array[], microvoltsPerRow: number,
 *   responses: Answer[], chosen: string, drag: [number, number] | null}} Page The signals begin at the time called first.
 */

const LANES_TOP = 20, BOTTOM = 20, LEAST_ROW = 12;

// A trace is cut off this far from its place, so that one loose electrode does not hide the others.
const MOST_ROWS = 4;

/** @param {Float32Array} signal */
function meanOf(signal) {
  const known = signal.filter(Number.isFinite);
  return known.reduce((sum, value) => sum + value, 0) / known.length;
}

/** @param {Float32Array} signal */
function medianOf(signal) {
  const known = signal.filter(Number.isFinite).sort();
  return known[known.length >> 1];
}

/** The size of the ordinary channel's activity. @param {Float32Array[]} signals */
export function typicalMicrovolts(signals) {
  const sizes = signals.map((signal) => {
    const mean = meanOf(signal);
    return meanOf(signal.map((value) => Math.abs(value - mean)));
  }).filter((size) => size > 0).sort((a, b) => a - b);
  return sizes[sizes.length >> 1];
}

/** @param {Float32Array[]} signals */
export function againstAverage(signals) {
  const centred = signals.map((signal) => {
    const mean = meanOf(signal);
    return signal.map((value) => value - mean);
  });
  const average = centred[0].map((_, at) => meanOf(Float32Array.from(centred, (signal) => signal[at])));
  return centred.map((signal) => signal.map((value, at) => value - average[at]));
}

/** @param {State} state */
const topOf = (state) => LANES_TOP + LANE * laneNames(state).length;

/** @param {HTMLCanvasElement} canvas @param {State} state @param {number} rows @param {number} y */
export const rowAt = (canvas, state, rows, y) => Math.floor(((y - topOf(state)) / (canvas.clientHeight - topOf(state) - BOTTOM)) * rows);

/** @param {HTMLCanvasElement} canvas @param {State} state @param {Page} page */
export function drawTraces(canvas, state, page) {
  const top = topOf(state);
  canvas.style.height = `${Math.max(canvas.parentElement?.clientHeight ?? 0, top + BOTTOM + LEAST_ROW * page.names.length)}px`;
  const { pen, height } = begin(canvas), axis = axisOf(canvas, page.from, page.seconds);
  const row = (height - top - BOTTOM) / page.names.length, to = page.from + page.seconds;

  for (const one of page.responses) {
    if (one.kind === 'blanked') band(pen, axis, one.onset, one.end, top, height - top - BOTTOM, COLOURS.blanked);
  }
  for (const mark of state.marks.filter((one) => one.onset <= to && one.onset + one.duration >= page.from)) {
    const isSeizure = mark.type === 'sz';
    band(pen, axis, mark.onset, mark.onset + mark.duration, 0, height - BOTTOM, isSeizure ? '#0072b21c' : '#5b657314');
    write(pen, isSeizure ? 'Seizure' : mark.type, Math.max(axis.left, xOf(axis, mark.onset)) + 4, 13, isSeizure ? COLOURS.mark : COLOURS.faint);
  }
  if (page.drag) band(pen, axis, Math.min(...page.drag), Math.max(...page.drag), 0, height - BOTTOM, '#0072b240');
  const alarms = state.progress.alarms.filter((alarm) => alarm.onset <= to && alarm.end >= page.from);
  for (const alarm of alarms) band(pen, axis, alarm.onset, alarm.end, 0, 5, COLOURS.alarm);

  const start = state.startClockSeconds ?? 0;
  pen.fillStyle = COLOURS.grid;
  for (let time = Math.ceil(page.from + start) - start; time <= to; time++) pen.fillRect(xOf(axis, time), top, 1, height - top - BOTTOM);
  labelTimes(pen, state, axis, height - BOTTOM / 2);

  page.signals.forEach((signal, channel) => {
    const name = page.names[channel], middle = top + (channel + 0.5) * row, level = medianOf(signal);
    const isInAlarm = alarms.some((alarm) => `,${alarm.channels},`.includes(`,${name},`));
    if (name === page.chosen) {
      pen.fillStyle = COLOURS.grid;
      pen.fillRect(0, middle - 8, axis.left - 2, 16);
    }
    write(pen, name, 6, middle, isInAlarm ? COLOURS.alarm : COLOURS.ink);
    if (state.progress.contact[channel]) write(pen, state.progress.contact[channel], 6, middle + 14, COLOURS.alarm);

    pen.beginPath();
    let isJoined = false;
    for (let at = Math.max(0, Math.ceil((page.from - page.first) * RATE)); at < Math.min(signal.length, (to - page.first) * RATE); at++) {
      const x = xOf(axis, page.first + at / RATE), y = middle + ((signal[at] - level) / page.microvoltsPerRow) * row;
      if (!Number.isNaN(y)) pen[isJoined ? 'lineTo' : 'moveTo'](x, Math.max(middle - MOST_ROWS * row, Math.min(middle + MOST_ROWS * row, y)));
      isJoined = !Number.isNaN(y);
    }
    pen.strokeStyle = COLOURS.ink;
    pen.lineWidth = 0.8;
    pen.stroke();
  });

  drawLanes(pen, state, axis, page.responses, LANES_TOP);
  for (const trigger of page.responses.filter((one) => one.channel !== null)) {
    const channel = page.names.indexOf(trigger.channel ?? '');
    if (channel >= 0) drawTrigger(pen, axis, trigger, top + (channel + 0.5) * row - Math.min(row / 2, 30));
  }

  // The scale bar.
  const share = row > 120 ? 0.2 : 1, right = axis.left + axis.width - 4, bottom = height - BOTTOM - 4;
  const label = `${page.microvoltsPerRow * share} µV, negative up`, labelWidth = pen.measureText(label).width;
  pen.fillStyle = '#ffffffdd';
  pen.fillRect(right - labelWidth - 10, bottom - 16, labelWidth + 10, 16);
  write(pen, label, right - labelWidth - 6, bottom - 8, COLOURS.mark);
  pen.fillRect(right, bottom - row * share, 2, row * share);
}

// The whole recording: the most evidence on any channel, the alarms, the marks, the output, and where the page is.

import { COLOURS, axisOf, band, begin, labelTimes, write } from './drawing.js';
import { LANE, drawLanes, laneNames } from './responses.js';

/** @import {State} from './server.js' */

const LIVE_SECONDS = 300, FLOOR = 42, TIMES = 16;

/** @param {HTMLCanvasElement} canvas @param {State} state */
export const overviewAxis = (canvas, { isLive, progress }) =>
  isLive ? axisOf(canvas, Math.max(0, progress.seconds - LIVE_SECONDS), LIVE_SECONDS) : axisOf(canvas, 0, progress.seconds);

/** @param {HTMLCanvasElement} canvas @param {State} state @param {number} from @param {number} seconds */
export function drawOverview(canvas, state, from, seconds) {
  canvas.style.height = `${FLOOR + 2 + LANE * laneNames(state).length + TIMES}px`;
  const { pen, height } = begin(canvas), axis = overviewAxis(canvas, state), { overview, alarms } = state.progress;
  const part = axis.seconds / overview.length;
  overview.forEach((evidence, at) => {
    const size = evidence < 0 ? FLOOR : 1 + Math.min(1, evidence) * 14;
    band(pen, axis, at * part, (at + 1) * part, FLOOR - size, size, evidence < 0 ? COLOURS.grid : COLOURS.faint);
  });
  for (const alarm of alarms) band(pen, axis, alarm.onset, alarm.end, 15, 9, COLOURS.alarm);
  for (const mark of state.marks) band(pen, axis, mark.onset, mark.onset + mark.duration, 3, 9, mark.type === 'sz' ? COLOURS.mark : '#9aa3af');
  drawLanes(pen, state, axis, state.progress.responses, FLOOR + 2);
  band(pen, axis, from, from + seconds, 0, height - TIMES, '#009e7355');
  if (!state.isLive) write(pen, 'Marks', 6, 7, COLOURS.mark);
  write(pen, 'Alarms', 6, 20, COLOURS.alarm);
  if (!state.isLive) write(pen, 'Evidence', 6, 34);
  labelTimes(pen, state, axis, height - 8);
}

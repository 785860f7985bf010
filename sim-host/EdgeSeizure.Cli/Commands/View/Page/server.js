// What the tool answers. Times are seconds from the start.

/** @typedef {{onset: number, end: number, channels: string}} Alarm */
/** @typedef {{onset: number, duration: number, type: string, channels: string | null}} Mark */
/** @typedef {{name: string, channels: string[]}} Montage */
/**
 * @typedef {{kind: string, outcome: string, onset: number, end: number, channel: string | null, isRecorded: boolean}} Answer
 *   A trigger, a pulse or a blanked time.
 * @typedef {{seconds: number, judgedSeconds: number, problem: string | null, alarms: Alarm[], overview: number[], contact: string[],
 *   responses: Answer[]}} Progress
 * @typedef {{name: string, isLive: boolean, triggerName: string, montages: Montage[], startClockSeconds: number | null, progress: Progress,
 *   marks: Mark[], marksName: string | null, whyNoMarks: string | null, revision: number}} State
 */
/** @typedef {(number | null)[]} Verdict Its time, state, Ae, B, G, distance from the model and evidence. */

export const RATE = 250;

/** @param {string} path @param {RequestInit} [options] */
async function ask(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Error('The tool has stopped, so this page is no longer kept up and nothing can be saved.');
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** @returns {Promise<State>} */
export const getState = async () => (await ask('state')).json();

/** @param {number} montage @param {number} from @param {number} seconds @param {boolean} isFiltered */
export async function getTraces(montage, from, seconds, isFiltered) {
  const response = await ask(`traces?montage=${montage}&from=${from}&seconds=${seconds}&filtered=${Number(isFiltered)}`);
  const all = new Float32Array(await response.arrayBuffer()), length = seconds * RATE;
  return Array.from({ length: all.length / length }, (_, channel) => all.subarray(channel * length, (channel + 1) * length));
}

/** @param {number} channel @param {number} from @param {number} seconds @returns {Promise<Verdict[]>} */
export const getVerdicts = async (channel, from, seconds) => (await ask(`verdicts?channel=${channel}&from=${from}&seconds=${seconds}`)).json();

/** @param {number} from @param {number} seconds @returns {Promise<Answer[]>} */
export const getResponses = async (from, seconds) => (await ask(`responses?from=${from}&seconds=${seconds}`)).json();

/** @param {number} revision @param {Mark[]} marks */
export const putMarks = (revision, marks) => ask('marks', { method: 'PUT', body: JSON.stringify({ revision, marks }) });

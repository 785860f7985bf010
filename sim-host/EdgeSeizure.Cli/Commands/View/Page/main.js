// The controls, and keeping the pictures up with them.

import { DETAIL_SECONDS, drawDetails } from './details.js';
import { LABEL_WIDTH, axisOf, clock, timeOf } from './drawing.js';
import { confirmed, overlaps, rejected, withSeizure } from './marking.js';
import { drawOverview, overviewAxis } from './overview.js';
import { getResponses, getState, getTraces, getVerdicts, putMarks } from './server.js';
import { againstAverage, drawTraces, rowAt, typicalMicrovolts } from './traces.js';

/** @import {Mark} from './server.js' */
/** @import {Page} from './traces.js' */

const SCALES = [10, 20, 50, 100, 150, 200, 300, 500, 1000, 2000, 5000, 20000], SPANS = [2, 5, 10, 20, 30, 60];

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const [montage, scale, span, channel] = ['montage', 'scale', 'span', 'channel'].map((id) => /** @type {HTMLSelectElement} */ (element(id)));
const [overview, traces, details] = ['overview', 'traces', 'details'].map((id) => /** @type {HTMLCanvasElement} */ (element(id)));
const filtered = /** @type {HTMLInputElement} */ (element('filtered'));

let state = await getState();
let from = Number(location.hash.slice(1)) || 0, follows = state.isLive, isScaleChosen = false, latestRequest = 0;
let chosenAlarm = -1, failure = '', saved = '', saving = Promise.resolve();
/** @type {Page | undefined} */
let page;
/** @type {Mark[][]} */
const undoable = [];

const pageSeconds = () => SPANS[span.selectedIndex];

// The alarm that was gone to, while it is on the page, and otherwise the page's first.
function alarmOnPage() {
  const shown = state.progress.alarms.filter((alarm) => alarm.onset <= from + pageSeconds() && alarm.end >= from);
  return shown.find((alarm) => alarm === state.progress.alarms[chosenAlarm]) ?? shown.at(0);
}

const markOnPage = () => state.marks.find((mark) => overlaps(mark, from, from + pageSeconds()));

function showStatus() {
  const { seconds, judgedSeconds, problem, alarms } = state.progress, alarm = alarmOnPage();
  const isRinging = state.isLive && (alarms.at(-1)?.end ?? -1) >= seconds;
  element('position').textContent = `${clock(state, from)} (${from.toFixed(0)} s)`;
  element('status').className = isRinging ? 'alarm' : '';
  element('status').textContent = isRinging ? `ALARM on ${alarms.at(-1)?.channels}` : [
    alarm ? `Alarm ${alarms.indexOf(alarm) + 1} of ${alarms.length}.` : `${alarms.length} alarm${alarms.length === 1 ? '' : 's'}.`,
    judgedSeconds < seconds && !problem ? `Analysed ${Math.floor((100 * judgedSeconds) / seconds)}%.` : '',
    saved,
  ].join(' ').trim();
  element('problem').textContent = failure || problem;
  element('problem').hidden = !failure && !problem;
  const usable = { confirm: alarm, reject: alarm, remove: markOnPage(), undo: undoable.length, previous: alarms.length, next: alarms.length };
  for (const [id, isUsable] of Object.entries(usable)) element(id).toggleAttribute('disabled', !isUsable);
}

async function show() {
  const request = ++latestRequest, seconds = pageSeconds(), end = state.progress.seconds;
  from = Math.max(0, follows ? end - seconds : Math.min(from, Math.ceil(end) - seconds));
  const first = Math.floor(from), isAverage = montage.selectedIndex >= state.montages.length, index = isAverage ? 0 : montage.selectedIndex;
  const detailsFrom = Math.max(0, Math.ceil(Math.min(from + (seconds - DETAIL_SECONDS) / 2, end - DETAIL_SECONDS)));
  const [signals, verdicts, responses] = await Promise.all([
    getTraces(index, first, seconds + 1, filtered.checked), getVerdicts(channel.selectedIndex, detailsFrom, DETAIL_SECONDS),
    getResponses(first, seconds + 1),
  ]);
  if (request !== latestRequest) return;

  if (!isScaleChosen && end >= 2 && typicalMicrovolts(signals)) {
    const wanted = 8 * typicalMicrovolts(signals) * Math.max(1, 6 / signals.length);
    scale.selectedIndex = Math.min(SCALES.filter((one) => one < wanted).length, SCALES.length - 1);
    isScaleChosen = true;
  }
  page = {
    from, seconds, first, names: state.montages[index].channels, signals: isAverage ? againstAverage(signals) : signals,
    responses, microvoltsPerRow: SCALES[scale.selectedIndex], chosen: channel.value, drag: page?.drag ?? null,
  };
  showStatus();

  // The traces get the height that the overview leaves.
  drawOverview(overview, state, from, seconds);
  drawTraces(traces, state, page);
  drawDetails(details, state, verdicts, detailsFrom, from, seconds);
  traces.dataset.from = String(from);
}

/** @param {unknown} error */
function fail(error) {
  failure = error instanceof Error ? error.message : String(error);
  showStatus();
}

const refresh = () => show().catch(fail);

/** @param {number} time */
function goTo(time) {
  [from, follows] = [Math.max(0, Math.floor(time)), false];
  history.replaceState(null, '', `#${from}`);
}

/** @param {1 | -1} direction */
function stepAlarm(direction) {
  const { alarms } = state.progress, present = alarmOnPage();
  const before = alarms.filter((alarm) => alarm.onset < from).length;
  const index = present && present === alarms[chosenAlarm] ? chosenAlarm + direction : before + Math.min(0, direction);
  if (!alarms[index]) return;
  chosenAlarm = index;
  channel.selectedIndex = Math.max(0, state.montages[0].channels.indexOf(alarms[index].channels.split(',')[0]));

  // An alarm comes seconds after its seizure's onset, which is what a reader wants to see.
  goTo(alarms[index].onset - 0.7 * pageSeconds());
}

/** Edits are saved one after another. @param {(marks: Mark[]) => Mark[] | undefined} change @param {boolean} [isUndo] */
function edit(change, isUndo = false) {
  if (state.whyNoMarks) return;
  saving = saving.then(async () => {
    const before = state.marks, after = change(before);
    if (!after) return;
    try {
      await putMarks(state.revision, after);
      if (isUndo) undoable.pop();
      else undoable.push(before);
      [failure, saved] = ['', `Saved in ${state.marksName}.`];
    } catch (error) {
      [failure, saved] = [`Not saved. ${error instanceof Error ? error.message : error}`, ''];
    }
    state = await getState();
    await show();
  }).catch(fail);
}

/** @param {typeof confirmed} verdict */
function judge(verdict) {
  const alarm = alarmOnPage();
  if (alarm) edit((marks) => verdict(marks, alarm));
}

/** @param {HTMLSelectElement} select @param {number} by */
function turn(select, by) {
  select.selectedIndex = Math.max(0, Math.min(select.length - 1, select.selectedIndex + by));
}

/** @type {Record<string, () => void>} */
const actions = {
  back: () => goTo(from - pageSeconds()),
  forward: () => goTo(from + pageSeconds()),
  follow: () => (state.isLive ? (follows = true) : goTo(state.progress.seconds)),
  previous: () => stepAlarm(-1),
  next: () => stepAlarm(1),
  confirm: () => judge(confirmed),
  reject: () => judge(rejected),
  remove: () => {
    const [start, end] = [from, from + pageSeconds()];
    edit((marks) => {
      const first = marks.find((mark) => overlaps(mark, start, end));
      return first && marks.filter((mark) => mark !== first);
    });
  },
  undo: () => edit(() => undoable.at(-1), true),
};

/** @type {Record<string, () => void>} */
const keys = {
  arrowleft: actions.back, pageup: actions.back, arrowright: actions.forward, pagedown: actions.forward, ' ': actions.forward,
  'shift arrowleft': () => goTo(from - 1), 'shift arrowright': () => goTo(from + 1), home: () => goTo(0), end: actions.follow,
  arrowup: () => turn(scale, -1), arrowdown: () => turn(scale, 1), '+': () => turn(span, -1), '=': () => turn(span, -1), '-': () => turn(span, 1),
  m: () => (montage.selectedIndex = (montage.selectedIndex + 1) % montage.length), f: () => (filtered.checked = !filtered.checked),
  n: actions.next, p: actions.previous, c: actions.confirm, r: actions.reject, delete: actions.remove, z: actions.undo,
};

/** @param {KeyboardEvent} event */
function onKey(event) {
  const key = event.key.toLowerCase(), action = (event.shiftKey && keys[`shift ${key}`]) || keys[key];
  const isTheControls = event.target instanceof HTMLSelectElement || (key === ' ' && event.target !== document.body);
  if (!action || isTheControls || event.altKey || ((event.ctrlKey || event.metaKey) && key !== 'z')) return;
  event.preventDefault();
  action();
  refresh();
}

/** A drag marks a seizure, and a click chooses a channel. @param {PointerEvent} event */
function onPointer(event) {
  if (!page) return;
  const time = timeOf(axisOf(traces, page.from, page.seconds), event.offsetX), { drag } = page;
  if (event.type === 'pointerdown' && event.button === 0 && event.offsetX >= LABEL_WIDTH && !state.whyNoMarks) {
    traces.setPointerCapture(event.pointerId);
    page.drag = [time, time];
  } else if (event.type === 'pointermove' && drag) {
    drag[1] = time;
    drawTraces(traces, state, page);
  } else if (event.type === 'pointerup' || event.type === 'pointercancel') {
    page.drag = null;
    const clicked = state.montages[0].channels.indexOf(page.names[rowAt(traces, state, page.names.length, event.offsetY)]);
    if (event.type === 'pointerup' && drag && Math.abs(time - drag[0]) > page.seconds / 100) {
      edit((marks) => withSeizure(marks, Math.min(drag[0], time), Math.min(state.progress.seconds, Math.max(drag[0], time))));
    } else if (clicked >= 0) {
      channel.selectedIndex = clicked;
    }
    refresh();
  }
}

/** @param {HTMLSelectElement} select @param {string[]} names @param {number} [chosen] */
function offer(select, names, chosen = 0) {
  select.replaceChildren(...names.map((name) => new Option(name, name)));
  select.selectedIndex = chosen;
}

async function keepUp() {
  while (state.isLive || (state.progress.judgedSeconds < state.progress.seconds && !state.progress.problem)) {
    await new Promise((resume) => setTimeout(resume, state.isLive ? 100 : 400));
    const fresh = await getState();
    state = fresh.revision < state.revision ? state : fresh;
    await show();
  }
}

document.title = element('name').textContent = state.name;
element('hint').textContent = state.whyNoMarks ?? 'Click a trace to choose it. Drag across the traces to mark a seizure; the arrow keys turn the page meanwhile.';
element('trigger').textContent = state.triggerName;
element('marking').hidden = state.whyNoMarks !== null;
element('follow').hidden = !state.isLive;
offer(montage, [...state.montages.map((one) => one.name), ...(state.montages[0].channels.length > 2 ? ['Less the average'] : [])]);
offer(scale, SCALES.map((microvolts) => `${microvolts} µV a row`), SCALES.indexOf(100));
offer(span, SPANS.map((seconds) => `${seconds} s`), SPANS.indexOf(10));
offer(channel, state.montages[0].channels);

for (const [id, action] of Object.entries(actions)) {
  element(id).addEventListener('click', () => {
    action();
    refresh();
  });
}
for (const control of [montage, scale, span, channel, filtered]) {
  control.addEventListener('change', () => {
    control.blur();
    refresh();
  });
}
for (const type of /** @type {const} */ (['pointerdown', 'pointermove', 'pointerup', 'pointercancel'])) traces.addEventListener(type, onPointer);
overview.addEventListener('click', (event) => {
  goTo(timeOf(overviewAxis(overview, state), event.offsetX) - pageSeconds() / 2);
  refresh();
});
addEventListener('keydown', onKey);
addEventListener('resize', refresh);
await refresh();
keepUp().catch(fail);

// Each edit takes the marks and gives new ones.

/** @import {Alarm, Mark} from './server.js' */

/** @param {Mark} mark @param {number} from @param {number} to */
export const overlaps = (mark, from, to) => mark.onset <= to && mark.onset + mark.duration >= from;

/** @param {number} from @param {number} to @param {string} type @param {string | null} channels @returns {Mark} */
const markOf = (from, to, type, channels) => ({ onset: Number(from.toFixed(3)), duration: Number((to - from).toFixed(3)), type, channels });

/** A new seizure replaces those that it touches, which is how one is corrected. @param {Mark[]} marks @param {number} from @param {number} to */
export const withSeizure = (marks, from, to) =>
  [...marks.filter((mark) => !overlaps(mark, from, to) || !['sz', 'rejected'].includes(mark.type)), markOf(from, to, 'sz', null)];

/** A seizure that is already marked there keeps its own onset. @param {Mark[]} marks @param {Alarm} alarm */
export function confirmed(marks, alarm) {
  const kept = marks.filter((mark) => mark.type !== 'rejected' || !overlaps(mark, alarm.onset, alarm.end));
  const isKnown = kept.some((mark) => mark.type === 'sz' && overlaps(mark, alarm.onset, alarm.end));
  return isKnown ? kept : [...kept, markOf(alarm.onset, alarm.end, 'sz', alarm.channels)];
}

/** @param {Mark[]} marks @param {Alarm} alarm */
export const rejected = (marks, alarm) => [
  ...marks.filter((mark) => !overlaps(mark, alarm.onset, alarm.end) || !['sz', 'rejected'].includes(mark.type)),
  markOf(alarm.onset, alarm.end, 'rejected', alarm.channels),
];

import { BaseSequencer } from 'vitest/node';

/** Vitest starts the largest files first, but these are short and take the longest. */
const LONGEST = /\/(endurance|packages|alerts\/rules)\/|inhabited/;

/** Starts the longest tests first, so that none is left running alone at the end. */
export class LongestFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => Number(LONGEST.test(moduleId));
    return (await super.sort(files)).sort(
      (a, b) => a.project.name.localeCompare(b.project.name) || isLong(b) - isLong(a),
    );
  }
}

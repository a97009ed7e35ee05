import { expect, it } from 'vitest';
import { outcomeOf, randomRequests } from '../support/sweep.ts';

// `npm run sweep` runs the whole sweep.
const quick = randomRequests(7, 40).filter(({ samples }) => samples <= 100);

it.each(quick)('%j is met, or refused with a fix that is', (request) => {
  expect(outcomeOf(request)).toMatch(/optimal|met|the fix works/);
});

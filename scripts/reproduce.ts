// `npm run reproduce`: designs the paper's 20 pulses by each method, and prints them beside the paper's figures.
// It then measures the saving over classic SLR at equal thickness.
import { design } from '../src/solver/design.ts';
import { significant } from '../src/solver/model/units.ts';
import { ENERGY_TOLERANCE, PAPER_CASES } from './support/paper-cases.ts';
import { atEqualThickness } from './support/savings.ts';

const METHODS = ['slr', 'slfrank-paper', 'slfrank'] as const;
const worst = { slr: 0, 'slfrank-paper': 0, slfrank: 0 };

const rows = PAPER_CASES.map(({ request, printed, expected }) => {
  const [slr, paper, ours] = METHODS.map((method) => {
    const { report } = design({ ...request, method }, { preview: true });
    const energy = report.hardEnergy ?? NaN;
    worst[method] = Math.max(worst[method], Math.abs(energy / expected[method] - 1));
    return { ...report, energy: significant(energy, 4) };
  });
  if (ours.status !== 'optimal') process.exitCode = 1;
  const row = {
    'paper: SLR': printed.slr,
    slr: slr.energy,
    'paper: SLfRank': printed.slfrank,
    'slfrank-paper': paper.energy,
    slfrank: ours.energy,
    'flip, °': significant(ours.centreFlipDeg, 4),
    status: ours.status,
  };
  return [`${request.type}, ${request.phase}, n ${request.samples}, TBW ${request.timeBandwidth}`, row];
});

console.log("Energy of the hard pulses, in rad². The flip and the status are slfrank's.");
console.table(Object.fromEntries(rows));
for (const method of METHODS) {
  const [found, allowed] = [worst[method], ENERGY_TOLERANCE[method]].map((part) => significant(100 * part, 2));
  console.log(`${method} is within ${found} % of its reference energies (allowed: ${allowed} %).`);
  if (!(worst[method] <= ENERGY_TOLERANCE[method])) process.exitCode = 1;
}
console.log("docs/method.md explains where the paper's printed figures differ.");

const savings = PAPER_CASES.slice(0, 5).map(({ request }) => {
  const { classic, ours } = atEqualThickness(request);
  const both = (figure: 'energyUt2Ms' | 'thicknessMm' | 'centreFlipDeg'): string =>
    [classic, ours].map(({ report }) => significant(report[figure] ?? NaN, 4)).join(' → ');
  if (!ours.report.limitsMet) process.exitCode = 1;
  const row = {
    'saving, %': significant(100 * (1 - ours.report.energyUt2Ms / classic.report.energyUt2Ms)),
    'energy, µT²·ms': both('energyUt2Ms'),
    'thickness, mm': both('thicknessMm'),
    'flip, °': both('centreFlipDeg'),
    status: `${classic.report.status} → ${ours.report.status}`,
  };
  return [`${request.type}, ${request.phase}`, row];
});
console.log('\nClassic SLR → slfrank at equal thickness, as played: TBW 8, 4 ms, 1 % ripples.');
console.table(Object.fromEntries(savings));

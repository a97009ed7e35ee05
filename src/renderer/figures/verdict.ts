import { isShortest } from '../../solver/analysis/likeness.ts';
import { breachesOf } from '../../solver/model/limits/table.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import type { Tone } from '../components/types.ts';
import { formatNumber } from '../numbers.ts';
import { tidied } from './in-words.ts';
import { breaksLimit, figureRows } from './rows.ts';
import { b1RangeInWords, STATUS_WORDS } from './words.ts';

function whatWasMissed({ request, report }: Pulse): string {
  const ripples = figureRows('passRipple', 'stopRipple')
    .filter((row) => breaksLimit(row, request, report))
    .map(
      (row) => `${row.label} is ${formatNumber((report[row.key] ?? 0) / (row.asked?.(request) ?? 1))} times its limit.`,
    );
  return [...ripples, ...breachesOf(request, report).map(tidied)].join(' ') || 'This is the closest pulse found.';
}

export function verdictOf(pulse: Pulse): { tone: Tone; headline: string; detail: string } {
  if (pulse.source) {
    return { tone: 'info', headline: 'Imported pulse', detail: 'Nothing was redesigned, so it has no verdict.' };
  }
  const { status } = pulse.report;
  const range = b1RangeInWords(pulse);
  const how = `${pulse.waveform ? 'as played' : 'as hard pulses'}${range ? `, for ${range}` : ''}`;
  const better = isShortest(pulse) ? 'shorter pulse' : 'pulse of less energy';
  const [headline, detail] = {
    optimal: [
      'Limits met, proven optimal',
      `Every limit holds ${how}. The design is within 0.1 % of the best possible.`,
    ],
    met: ['Limits met, not proven optimal', `Every limit holds ${how}. A ${better} may exist.`],
    missed: ['Limits not met', whatWasMissed(pulse)],
    infeasible: [
      'Limits cannot be met',
      'It is proven that no pulse of this length meets them. This is the closest found.',
    ],
  }[status];
  return { tone: STATUS_WORDS[status].tone, headline, detail };
}

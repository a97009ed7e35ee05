import { describeInWords } from '../../solver/analysis/describe/words.ts';
import { isShortest } from '../../solver/analysis/likeness.ts';
import { breachesOf } from '../../solver/model/limits/table.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import type { Tone } from '../components/types.ts';
import { formatNumber } from '../numbers.ts';
import { tidied } from './in-words.ts';
import { breaksLimit, figureRows } from './rows.ts';
import { b1RangeInWords, STATUS_WORDS } from './words.ts';

interface Verdict {
  tone: Tone;
  headline: string;
  detail: string;
}

function whatWasMissed({ request, report }: Pulse, otherwise = 'This is the closest pulse found.'): string {
  const ripples = figureRows('passRipple', 'stopRipple')
    .filter((row) => breaksLimit(row, request, report))
    .map(
      (row) => `${row.label} is ${formatNumber((report[row.key] ?? 0) / (row.asked?.(request) ?? 1))} times its limit.`,
    );
  return [...ripples, ...breachesOf(request, report).map(tidied)].join(' ') || otherwise;
}

/** An imported pulse is judged only against limits that the user gave for it. */
export function isJudged({ source, description }: Pulse): boolean {
  return !source || description?.judged === true;
}

function verdictOnImport(pulse: Pulse): Verdict {
  const found = describeInWords(pulse)?.headline;
  const what = found ? `${found}. ` : '';
  if (!isJudged(pulse))
    return { tone: 'info', headline: 'Imported pulse', detail: `${what}It was given no limits to meet.` };
  return pulse.report.limitsMet
    ? { tone: 'good', headline: 'Imported pulse: limits met', detail: `${what}The limits that you gave hold.` }
    : { tone: 'warning', headline: 'Imported pulse: limits not met', detail: what + whatWasMissed(pulse, '') };
}

export function verdictOf(pulse: Pulse): Verdict {
  if (pulse.source) return verdictOnImport(pulse);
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

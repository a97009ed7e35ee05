import type { Format, Outgoing, Written } from '../format.ts';
import { choices, commonOptions, type OptionValues } from '../options.ts';
import { GRADIENT_OPTIONS, gradientPlan } from '../slice-gradient.ts';
import { stampText } from '../stamp.ts';
import { lobeOfArea, pulseBlock } from './pulse-block.ts';
import { readPulseq } from './read.ts';
import type { Block, Rasters } from './sequence.ts';
import { writeSequence } from './write.ts';

const RASTERS: Record<string, Rasters> = {
  ge: { gradientUs: 4, rfUs: 2, adcUs: 2, blockUs: 4 },
  siemens: { gradientUs: 10, rfUs: 1, adcUs: 0.1, blockUs: 10 },
};
/** Lies on both vendors' rasters. */
const STEP_US = 20;
/** GE's interpreter plays RF late, so a segment must end in a delay. */
const CLOSING_DELAY_US = 1000;

function write(pulse: Outgoing, options: OptionValues): Written {
  const { name, rfHz, dwellUs, stamp } = pulse;
  const { type, nucleus, isodelayUs, gradientMtPerM } = stamp;
  // GE takes any even RF raster, so the file can declare the pulse's own dwell.
  const rasters = { ...RASTERS[String(options.rasters)], ...(options.rasters === 'ge' && { rfUs: dwellUs }) };
  const { limits, warnings } = gradientPlan(pulse, options, STEP_US);
  const slice = { rfHz, dwellUs, isodelayUs, use: type, nucleus, gradientMtPerM, varyingMtPerM: pulse.gradientMtPerM };
  const { block, rephasingArea } = pulseBlock(slice, rasters, STEP_US, limits);

  const blocks: Block[] = [{ ...block, labels: [{ name: 'TRID', value: 1 }] }];
  if (limits && type === 'excitation') {
    const gz = lobeOfArea(-rephasingArea, nucleus, limits);
    blocks.push({ durationUs: gz.riseUs + gz.flatUs + gz.fallUs, gz });
  }
  blocks.push({ durationUs: CLOSING_DELAY_US });

  const version = String(options.pulseqVersion);
  if (version === '1.4' && Math.abs(isodelayUs / stamp.durationUs - 0.5) > 0.02) {
    warnings.push(
      'Version 1.4 cannot hold the centre of an asymmetric pulse, and readers will guess it from the peak.',
    );
  }
  if (nucleus !== '1H') warnings.push(`Hz and Hz/m are those of ${nucleus}: set the interpreter's γ to match.`);
  const comments = [stampText({ ...stamp, points: block.rf?.magnitude.length ?? 0 })];
  const bytes = writeSequence({ version, rasters, definitions: { Name: name }, comments, blocks });
  return { files: [{ name: `${name}.seq`, bytes }], warnings };
}

export const pulseq: Format = {
  id: 'pulseq',
  label: 'Pulseq .seq',
  summary: 'A short sequence with the RF, its slice gradient and the rephaser.',
  extensions: ['.seq'],
  forScanner: true,
  holdsGradient: true,
  options: [
    ...commonOptions(true),
    {
      key: 'pulseqVersion',
      label: 'Pulseq version',
      help: "Only 1.5 records the pulse's centre and use.",
      kind: 'choice',
      choices: choices({ '1.5': '1.5', '1.4': '1.4' }),
      default: '1.5',
    },
    {
      key: 'rasters',
      label: 'Rasters',
      help: 'The time grids of the interpreter that will play it.',
      kind: 'choice',
      choices: choices({ ge: 'GE (gradients 4 µs, RF 2 µs)', siemens: 'Siemens (gradients 10 µs, RF 1 µs)' }),
      default: 'ge',
    },
    ...GRADIENT_OPTIONS,
  ],
  grid: (options, gradientVaries) => {
    const { gradientUs, rfUs } = RASTERS[String(options.rasters)];
    return gradientVaries ? { stepUs: gradientUs, dwellUs: gradientUs, fixed: true } : { stepUs: rfUs, dwellUs: rfUs };
  },
  write,
  recognises: (_, head) => /^[ \t]*(\[(VERSION|BLOCKS|DEFINITIONS)\]|# Pulseq sequence)/im.test(head),
  read: readPulseq,
};

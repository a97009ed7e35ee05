import type { Fix } from '../../../solver/model/errors.ts';
import { FIELDS } from '../../../solver/model/request/fields.ts';
import type { Action, FieldProps } from '../../components/types.ts';
import { fixInWords, inWords, withoutFix } from '../../figures/in-words.ts';
import { session } from '../../state/session.svelte.ts';
import type { FieldName } from './layout.ts';

export function fixAction(fix: Fix): Action {
  return { label: fixInWords(fix), run: () => session.apply(fix) };
}

/** The control that the present problem belongs under, if any. */
export function faultyField(): FieldName | undefined {
  const name = session.problem?.field?.split('.')[0];
  return name !== undefined && Object.hasOwn(FIELDS, name) ? (name as FieldName) : undefined;
}

/** A field's label and explanation, and its error with the fix on offer. */
export function describeField(name: FieldName): FieldProps {
  const { label } = FIELDS[name];
  const help = inWords(FIELDS[name].help);
  const { problem } = session;
  if (!problem || faultyField() !== name) return { label, help };
  return {
    label,
    help,
    error: inWords(withoutFix(problem.message, problem.fix)),
    fix: problem.fix && fixAction(problem.fix),
  };
}

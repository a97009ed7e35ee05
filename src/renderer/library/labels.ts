import type { Labels } from '../../main/library/entry.ts';

/** An entry's labels as a form holds them. */
export interface LabelText {
  name: string;
  tags: string;
  notes: string;
}

export const tagsFrom = (text: string): string[] =>
  text
    .split(',')
    .map((tag) => tag.trim())
    .filter(Boolean);

export function labelsFrom({ name, tags, notes }: LabelText): Required<Labels> {
  return { name: name.trim(), notes, tags: tagsFrom(tags) };
}

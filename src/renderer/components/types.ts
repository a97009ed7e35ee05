export type Tone = 'info' | 'good' | 'warning' | 'error';

export interface Action {
  label: string;
  run: () => void;
}

export interface Option<Value extends string = string> {
  value: Value;
  label: string;
}

/** What every form control shows around its input. */
export interface FieldProps {
  label: string;
  help?: string;
  error?: string;
  fix?: Action;
}

export interface SliderRange {
  min: number;
  max: number;
  /** Without a step the scale is logarithmic. */
  step?: number;
}

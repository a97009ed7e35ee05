export interface Interval {
  from: number;
  to: number;
}

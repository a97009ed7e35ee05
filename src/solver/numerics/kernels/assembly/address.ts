/** The address of a float64 element. */
export function at(base: usize, index: i32): usize {
  return base + ((<usize>index) << 3);
}

/** What an imported pulse does to spins. */
export interface Description {
  selective: boolean;
}

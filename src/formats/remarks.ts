/** The texts whose conditions hold. */
export function remarksThatApply(cases: [applies: unknown, text: string][]): string[] {
  return cases.filter(([applies]) => applies).map(([, text]) => text);
}

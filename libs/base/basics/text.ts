/** `count(1, 'warrant')` is "1 warrant"; `count(2, 'person', 'people')` is "2 people". */
export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount.toLocaleString('en-US')} ${amount === 1 ? one : many}`;
}

const conjunction = new Intl.ListFormat('en-GB');
export const listed = (items: readonly string[]): string => conjunction.format(items);

const collator = new Intl.Collator('en');
export const byName = (a: { name: string }, b: { name: string }): number => collator.compare(a.name, b.name);

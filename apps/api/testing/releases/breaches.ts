import type { Contract } from './contract';
import type { Fields, Form, Shape } from './shape';

/** What a caller sends may only widen, and what it is sent may only narrow. */
type Way = 'takes' | 'answers';

const bare = (name: string) => name.replace(/\?$/, '');
const typeOf = (form: Form) =>
  typeof form === 'string' ? form : 'list' in form ? 'list' : 'fields' in form ? 'object' : form.type;
const fits = (type: string, wider: string) => [type, 'any', type.split(':')[0]].includes(wider);

const unfolded = (shape: Shape, contract: Contract): Shape =>
  shape.flatMap((form) =>
    typeof form === 'string' && form.startsWith('#') ? unfolded(contract.shapes[form.slice(1)]!, contract) : [form],
  );

/** Each way in which `current` would break something that was written against `released`. */
export function breaches(released: Contract, current: Contract): string[] {
  // A branch holds branches.
  const open = new Set<Form>();

  function inFields(was: Fields, is: Fields, way: Way, at: string): string[] {
    const changed = Object.entries(was).flatMap(([name, shape]) => {
      const [here, kept] = [`${at} ${bare(name)}`, is[bare(name)] ?? is[`${bare(name)}?`]];
      if (!kept) return [`${here} has gone`];
      if (way === 'answers' && name === bare(name) && !is[name]) return [`${here} may now be missing`];
      return inShapes(shape, kept, way, here);
    });
    const demanded = Object.keys(is).filter((name) => way === 'takes' && name === bare(name) && !was[name]);
    // A route that took no body may take one in which all is optional.
    const harmless = (name: string) =>
      name.startsWith('body ') && !inShapes([{ fields: {} }], is[name]!, way, at).length;
    return [...changed, ...demanded.filter((name) => !harmless(name)).map((name) => `${at} ${name} is now required`)];
  }

  function inForms(was: Form, is: Form, way: Way, at: string): string[] {
    if (typeof is === 'string') return [];
    if (typeof was === 'string') return way === 'takes' ? [`${at} now takes only some values`] : [];
    if ('values' in was && 'values' in is)
      return was.values.filter((value) => !is.values.includes(value)).map((value) => `${at} has lost ${value}`);
    if ('list' in was && 'list' in is) return inShapes(was.list, is.list, way, `${at}[]`);
    if (!('fields' in was && 'fields' in is) || open.has(was)) return [];
    open.add(was);
    const found = inFields(was.fields, is.fields, way, at);
    open.delete(was);
    return found;
  }

  function inShapes(before: Shape, after: Shape, way: Way, at: string): string[] {
    const [was, is] = [unfolded(before, released), unfolded(after, current)];
    const [narrow, wide] = way === 'takes' ? [was, is] : [is, was];
    return narrow.flatMap((form) => {
      const outcomes = wide
        .filter((other) => fits(typeOf(form), typeOf(other)))
        .map((other) => (way === 'takes' ? inForms(form, other, way, at) : inForms(other, form, way, at)));
      const [nearest] = outcomes.sort((a, b) => a.length - b.length);
      return nearest ?? [`${at} was ${was.map(typeOf).join(' or ')}, and is ${is.map(typeOf).join(' or ')}`];
    });
  }

  const inRoutes = Object.entries(released.routes).flatMap(([name, route]) => {
    const kept = current.routes[name];
    if (!kept) return [`${name} has gone`];
    return (['takes', 'answers'] as const).flatMap((way) => inFields(route[way], kept[way], way, `${name} ${way}`));
  });
  const inNames = Object.entries(released.names).flatMap(([name, type]) => {
    const kept = current.names[name];
    return kept === type ? [] : [kept === undefined ? `${name} has gone` : `${name} was "${type}", and is "${kept}"`];
  });
  return [...new Set([...inRoutes, ...inNames])];
}

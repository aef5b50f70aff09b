/** A place where one domain lets others add behaviour, without knowing them. `T` is what they supply. */
export interface ExtensionPoint<T> {
  readonly name: string;
  readonly contribution?: T;
}

export const extensionPoint = <T>(name: string): ExtensionPoint<T> => ({ name });

const POINTS = 'chancery:contributes';

/** Marks a provider as a contribution to a point. List it among the domain's `providers`. */
export function Contributes<T>(point: ExtensionPoint<T>) {
  return (provider: new (...dependencies: never[]) => T): void => {
    Reflect.defineMetadata(POINTS, [...pointsOf(provider), point], provider);
  };
}

export const pointsOf = (provider: object): ExtensionPoint<unknown>[] => Reflect.getOwnMetadata(POINTS, provider) ?? [];

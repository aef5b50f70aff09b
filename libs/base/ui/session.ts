import { createContext, use } from 'react';
import type { Schemas } from '@chancery/api-client';

export interface Session {
  site: Schemas['Site'];
  /** Missing for a visitor. */
  me?: Schemas['Me'];
}

export const SessionContext = createContext<Session | null>(null);

export const useSession = (): Session => use(SessionContext)!;

/** Whether the server says that the reader holds the ability anywhere. For one record, read its `actions` instead. */
export const useCan = (ability: string): boolean => useSession().me?.abilities.includes(ability) ?? false;

/** As `useCan`, for an ability held throughout the kingdom. */
export const useCanEverywhere = (ability: string): boolean =>
  useSession().me?.kingdom_abilities?.includes(ability) ?? false;

import { keepPreviousData, useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { api, type ApiError, type DataOf, type PathFor, type RequestArguments, type RequestOf } from './api';

export interface ReadOptions {
  enabled?: boolean;
  /** Shows the last answer while the next one loads, as for search results. */
  keepPrevious?: boolean;
}

export function useApi<P extends PathFor<'get'>>(path: P, request?: RequestOf<P, 'get'>, options: ReadOptions = {}) {
  return useQuery<DataOf<P, 'get'>, ApiError>({
    queryKey: [path, request],
    queryFn: () => api.get(path, ...([request] as RequestArguments<P, 'get'>)),
    enabled: options.enabled,
    placeholderData: options.keepPrevious ? keepPreviousData : undefined,
  });
}

/** A change. Whatever is on screen is then read again, since one change can alter access, badges and lists alike. */
export function useCommand<Input, Result>(send: (input: Input) => Promise<Result>) {
  const queries = useQueryClient();
  return useMutation<Result, ApiError, Input>({ mutationFn: send, onSettled: () => void queries.invalidateQueries() });
}

import type { GridProps } from './grid-props';

export const Grid = ({ empty }: GridProps) => <>{empty}</>;

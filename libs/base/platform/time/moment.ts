const MOMENT = 'chancery:moment';

/**
 * Marks a column that holds no start or end of one of the kingdom's days, such as the time of a request or a line of
 * history. A change of the kingdom's zone leaves it alone, and need neither lock nor read it.
 */
export const Moment = (): PropertyDecorator => Reflect.metadata(MOMENT, true);

export const isMoment = (entity: { prototype: object }, property: string): boolean =>
  Reflect.hasMetadata(MOMENT, entity.prototype, property);

/** The one source of the time. Tests inject a clock that they can move. */
export class Clock {
  now(): Date {
    return new Date();
  }
}

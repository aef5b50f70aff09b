import { runHistory } from './history';

/** `POWER_HISTORIES=200 npm test -- histories` is the long run, and `POWER_SEED` its first seed. */
const [first, count] = [Number(process.env.POWER_SEED ?? 1), Number(process.env.POWER_HISTORIES ?? 2)];

test.each(Array.from({ length: count }, (_, index) => first + index))(
  'no promise about power is broken in random history %d',
  async (seed) => {
    const { failure, succeeded } = await runHistory({ seed, steps: 250 });

    expect(failure).toBeUndefined();
    // A history in which nearly everything is refused would prove nothing.
    expect(new Set(succeeded).size).toBeGreaterThan(12);
  },
);

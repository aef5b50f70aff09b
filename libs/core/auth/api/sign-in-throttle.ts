import { Injectable } from '@nestjs/common';
import { type Limit, Throttle } from '@chancery/platform';

const AT_ONE_PLACE: Limit = { name: 'wrong passwords for an account at a place', most: 10, minutes: 15 };
const AT_A_NOISY_PLACE: Limit = { ...AT_ONE_PLACE, most: 3 };
const AT_NEW_PLACES: Limit = { name: 'wrong passwords for an account at new places', most: 50, minutes: 60 };
const NOISE: Limit = { name: 'wrong passwords from a network', most: 100, minutes: 15 };

export interface Attempt {
  /** As typed, whether or not an account has it, so that a refusal tells nothing. */
  email_address: string;
  network: string;
  /** The browser has signed in to this account before. */
  knownDevice: boolean;
  /** The account has a sign-in from this address. */
  knownAddress: boolean;
}

/**
 * Counts only wrong passwords, and never refuses an account for what was tried on others. A member's own browser and
 * usual address have allowances that a stranger elsewhere cannot use up.
 */
@Injectable()
export class SignInThrottle {
  private readonly turns = new Map<string, Promise<unknown>>();

  constructor(private readonly throttle: Throttle) {}

  /** Says whether the password was right, or answers 429 without trying it. */
  attempt(
    { email_address, network, knownDevice, knownAddress }: Attempt,
    isRight: () => Promise<boolean>,
  ): Promise<boolean> {
    const account = email_address.toLowerCase();
    const place = `${knownDevice ? 'own device' : network} ${account}`;
    const isNew = !knownDevice && !knownAddress;
    return this.inTurn(place, async () => {
      const noisy = !knownDevice && (await this.throttle.isSpent(NOISE, network));
      await this.throttle.check(noisy ? AT_A_NOISY_PLACE : AT_ONE_PLACE, place);
      if (isNew) await this.throttle.check(AT_NEW_PLACES, account);
      if (await isRight()) {
        await this.throttle.forget(AT_ONE_PLACE, place);
        return true;
      }
      await this.throttle.record(AT_ONE_PLACE, place);
      await this.throttle.record(NOISE, network);
      if (isNew) await this.throttle.record(AT_NEW_PLACES, account);
      return false;
    });
  }

  /** Guesses sent all at once would otherwise each be tried before any was counted. */
  inTurn<T>(key: string, work: () => Promise<T>): Promise<T> {
    const turn = (this.turns.get(key) ?? Promise.resolve()).then(work, work);
    this.turns.set(key, turn);
    return turn.finally(() => this.turns.get(key) === turn && this.turns.delete(key));
  }

  /** For a secret asked of someone who is already identified: their current password, or a second factor's code. */
  limited(limit: Limit, memberId: number, isRight: () => Promise<boolean>): Promise<boolean> {
    return this.inTurn(`${limit.name} ${memberId}`, async () => {
      await this.throttle.check(limit, String(memberId));
      const right = await isRight();
      if (!right) await this.throttle.record(limit, String(memberId));
      return right;
    });
  }
}

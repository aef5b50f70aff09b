import { createPublicKey, generateKeyPairSync, type JsonWebKey, sign, verify } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { Injectable } from '@nestjs/common';
import { Column, Entity } from 'typeorm';
import { type Actor, Actors, Database, PublicRecord, sql, type Transaction } from '@chancery/platform';

/** Only the newest key signs, and it alone keeps its private half. Older ones go on verifying while they are trusted. */
@Entity('activities_card_keys')
export class CardKey extends PublicRecord {
  @Column('jsonb') public_key!: JsonWebKey;
  @Column('text', { nullable: true, select: false }) private_key!: string | null;
  @Column('boolean', { default: true }) trusted!: boolean;
}

// JWS wants the two numbers of an ECDSA signature side by side, not in DER.
const dsaEncoding = 'ieee-p1363';

/** Signs and verifies compact JWS (RFC 7515) with ES256. The payload is DEFLATE-compressed, so that a long card fits a QR code. */
@Injectable()
export class CardKeys {
  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
  ) {}

  async sign(claims: object): Promise<string> {
    const { public_id: kid, private_key: key } = await this.signingKey();
    const header = Buffer.from(JSON.stringify({ alg: 'ES256', zip: 'DEF', kid }));
    const signed = [header, deflateRawSync(JSON.stringify(claims), { level: 9 })]
      .map((part) => part.toString('base64url'))
      .join('.');
    return `${signed}.${sign('sha256', Buffer.from(signed), { key: key!, dsaEncoding }).toString('base64url')}`;
  }

  /** The claims, if a trusted key signed them. Nothing is unpacked before that is known. */
  async verify<T>(code: string): Promise<T | undefined> {
    const [header, payload = '', signature = '', ...rest] = code.split('.');
    const signedBy = ({ public_key }: CardKey) =>
      verify(
        'sha256',
        Buffer.from(`${header}.${payload}`),
        { key: createPublicKey({ key: public_key, format: 'jwk' }), dsaEncoding },
        Buffer.from(signature, 'base64url'),
      );
    if (rest.length || !(await this.db.findAll(CardKey, { trusted: true })).some(signedBy)) return undefined;
    return JSON.parse(inflateRawSync(Buffer.from(payload, 'base64url')).toString()) as T;
  }

  /** A checker needs the signing key before the first card is made, so this makes one if there is none. */
  async all(): Promise<CardKey[]> {
    await this.signingKey();
    return this.db.findAll(CardKey);
  }

  rotate(actor: Actor, distrustOld: boolean): Promise<void> {
    return this.db.command(actor, async (tx) => {
      await tx.takeTurn('card keys');
      const old = await tx.findAll(CardKey, { trusted: true });
      await tx.rows(sql`UPDATE activities_card_keys SET private_key = NULL`);
      if (distrustOld)
        await tx.updateAll(
          CardKey,
          old.map((key) => [key, { trusted: false }]),
          { action: 'distrusted' },
        );
      await this.add(tx);
    });
  }

  private async signingKey(): Promise<CardKey> {
    const newest = sql`SELECT public_id, private_key FROM activities_card_keys WHERE private_key IS NOT NULL`;
    const found = await this.db.first<CardKey>(newest);
    if (found) return found;
    return this.db.command(await this.actors.system(), async (tx) => {
      await tx.takeTurn('card keys');
      if (!(await tx.first(newest))) await this.add(tx);
      return (await tx.first<CardKey>(newest))!;
    });
  }

  private async add(tx: Transaction): Promise<void> {
    const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
    const private_key = privateKey.export({ format: 'pem', type: 'pkcs8' }).toString();
    await tx.insert(
      CardKey,
      { public_key: publicKey.export({ format: 'jwk' }), private_key },
      { label: 'Card signing key' },
    );
  }
}

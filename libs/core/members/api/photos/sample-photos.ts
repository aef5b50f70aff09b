import { Injectable } from '@nestjs/common';
import { loadSharp } from '@chancery/documents/api';
import { Contributes, SAMPLE_DATA, type SampleData, type Transaction } from '@chancery/platform';
import { type Persona, samplePersona } from '../sample-members';
import { replacePhoto } from './photos';

const HAT = '<path d="M29 35q2-19 23-18q22 2 21 16q-22-5-44 2z"';
const PORTRAITS: [Persona, field: string, tunic: string, headgear: string][] = [
  ['member', '#2f5d8a', '#e9e2cf', `${HAT} fill="#8c2f24"/>`],
  ['marshal', '#c9a227', '#22201c', '<path d="M31 41a19 22 0 0 1 38 0h-16v11h-6v-11z" fill="#6f7780"/>'],
  ['seneschal', '#3d6b45', '#8c2f24', `${HAT} fill="#e9e2cf"/>`],
  ['crown', '#5a3472', '#c9a227', '<path d="M32 33l-3-18l11 8l10-12l10 12l11-8l-3 18z" fill="#e3bd3c"/>'],
];

/** A faceless bust on a field per bend. */
const portrait = (field: string, tunic: string, headgear: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="320" height="320" viewBox="0 0 100 100">
    <rect width="100" height="100" fill="${field}"/><path d="M0 0l100 100h-100z" opacity=".18"/>
    <path d="M14 100q2-32 36-32t36 32z" fill="${tunic}"/><path d="M43 58h14v11l-7 8l-7-8z" fill="#c4966c"/>
    <ellipse cx="50" cy="43" rx="17" ry="20" fill="#d9ae83"/>${headgear}</svg>`;

@Injectable()
@Contributes(SAMPLE_DATA)
export class SamplePhotos implements SampleData {
  async load(tx: Transaction): Promise<void> {
    const sharp = await loadSharp();
    for (const [persona, ...drawing] of PORTRAITS) {
      const bytes = await sharp(Buffer.from(portrait(...drawing)))
        .png()
        .toBuffer();
      await replacePhoto(tx, await samplePersona(tx, persona), { name: 'photo', media_type: 'image/png', bytes });
    }
  }
}

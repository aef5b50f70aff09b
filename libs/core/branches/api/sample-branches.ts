import { Injectable } from '@nestjs/common';
import { Contributes, SAMPLE_DATA, type SampleData, type Transaction } from '@chancery/platform';
import { Branch } from './branch';

export const SAMPLE_KINGDOM = 'Kingdom of Aldermere';

// Each line is a parent, then its children as "Type of Name".
const TREE: [string, string[]][] = [
  [SAMPLE_KINGDOM, ['Principality of Frostmark', 'Region of the Fens', 'Region of the Uplands', 'Region of the Coast']],
  ['Frostmark', ['Barony of Hrafnsvík', 'Shire of Winterbourne', 'Shire of Elk Hollow', 'Shire of Nordlys']],
  ['Hrafnsvík', ['Canton of Ísafold', 'College of Saint Sunniva']],
  ['The Fens', ['Barony of Heronsgate', 'Shire of Eelmarsh', 'Shire of Willow Ford', 'Shire of Peatmoor']],
  ['Heronsgate', ['Canton of Reedwater', 'Canton of Otterlea', 'College of Saint Guthlac']],
  ['The Uplands', ['Barony of Caer Eryr', 'Shire of Stonecross', 'Shire of Highfold', 'Shire of Côte du Loup']],
  ['Caer Eryr', ['Canton of Nant Du', 'Local Group of Slatefell']],
  ['The Coast', ['Barony of Saltmarket', 'Shire of Gullhaven', 'Shire of Puerto Viejo', 'Shire of Drowned Bell']],
  ['Saltmarket', ['Canton of Ropewalk', 'College of Saint Elmo']],
];

@Injectable()
@Contributes(SAMPLE_DATA)
export class SampleBranches implements SampleData {
  async load(tx: Transaction): Promise<void> {
    const kingdom = { name: SAMPLE_KINGDOM, type: 'Kingdom', domain: 'aldermere.example', can_have_members: false };
    const links = [{ url: 'https://aldermere.example', type: 'website' }];
    const ids = new Map([[SAMPLE_KINGDOM, (await tx.insert(Branch, { ...kingdom, links })).id]]);
    for (const [parent, children] of TREE) {
      const rows = children.map((title) => {
        const [, type = '', rest = ''] = /^(.+?) of (.+)$/.exec(title)!;
        const name = rest.replace(/^the /, 'The ');
        const local = !['Region', 'Principality'].includes(type);
        const label = name
          .normalize('NFD')
          .replace(/[^A-Za-z]/g, '')
          .toLowerCase();
        return {
          name,
          type,
          parent_id: ids.get(parent),
          location: local ? `In ${parent.replace('The ', 'the ')}` : null,
          domain: `${label}.aldermere.example`,
          can_have_members: local,
          active: name !== 'Drowned Bell',
        };
      });
      for (const { name, id } of await tx.insertAll(Branch, rows)) ids.set(name, id);
    }
  }
}

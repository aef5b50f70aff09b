import { loadSharp } from '@chancery/documents/api';
import { makeGathering, makeSteward, type TestKingdom, uniqueName } from '@chancery/testing';

export const SEVEN_YEARS = { anchor: 'gathering_end_date', duration: { years: 7 } };
export const NO_MINORS = 'No minors came';

/** A type of waiver, and an activity of its own that asks for it. */
export async function makeWaiverType({ admin }: TestKingdom, fields = {}) {
  const activity = await admin.post('/gathering-activities', { name: uniqueName('Activity') });
  const type = await admin.post('/waivers/types', {
    name: uniqueName('Roster'),
    retention_policy: SEVEN_YEARS,
    gathering_activity_ids: [activity.id],
    exemption_reasons: [NO_MINORS],
    ...fields,
  });
  return { ...type, activity };
}

/** A gathering that owes these types, with its steward. It ended the day before the test clock's first. */
export async function makeOwing(kingdom: TestKingdom, types: any[], fields = {}) {
  const activity_ids = types.map(({ activity }) => activity.id);
  const gathering = await makeGathering(kingdom, { start_date: '2027-03-09', activity_ids, ...fields });
  return { ...gathering, path: `/waivers/gatherings/${gathering.id}`, steward: await makeSteward(kingdom, gathering) };
}

export const plainPicture = async (background = 'white', width = 85, height = 110) =>
  (await loadSharp())({ create: { width, height, channels: 3, background } });

export async function sendFiles(api, gathering, type, files: Record<string, Buffer>, more = '') {
  const form = new FormData();
  for (const [name, bytes] of Object.entries(files)) form.append('file', new Blob([bytes as any]), name);
  const encoded = new Response(form);
  const path = `/waivers/gatherings/${gathering.id}/uploads?waiver_type_id=${type.id}${more}`;
  const headers = { 'content-type': encoded.headers.get('content-type') };
  return api.call('POST', path, Buffer.from(await encoded.arrayBuffer()), headers);
}

const LINES = Array.from({ length: 16 }, (_, line) => `54 ${620 - line * 34} m 558 ${620 - line * 34} l S`).join('\n');

/** A ruled sheet under a title in plain letters. It is written out so that the sample kingdom need not load a PDF library. */
export function sampleSheet(title: string): Buffer {
  const text = (size: number, x: number, y: number, words: string) =>
    `BT /F ${size} Tf ${x} ${y} Td (${words.replace(/[^\w ,.-]/g, '')}) Tj ET`;
  const content = [
    text(20, 54, 720, title),
    text(11, 54, 696, 'A sample, which binds nobody.'),
    text(11, 54, 654, 'Name'),
    text(11, 320, 654, 'Signature'),
    LINES,
  ].join('\n');
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    '<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>>',
    `<</Length ${content.length}>>\nstream\n${content}\nendstream`,
    '<</Type/Font/Subtype/Type1/BaseFont/Times-Roman>>',
  ];
  let [file, index] = ['%PDF-1.4\n', 'xref\n0 6\n0000000000 65535 f \n'];
  for (const [at, object] of objects.entries()) {
    index += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${at + 1} 0 obj\n${object}\nendobj\n`;
  }
  return Buffer.from(`${file}${index}trailer\n<</Size 6/Root 1 0 R>>\nstartxref\n${file.length}\n%%EOF\n`);
}

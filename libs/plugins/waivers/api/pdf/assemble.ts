import type * as Files from 'node:fs';
import type * as Pdf from '@cantoo/pdf-lib';

export interface Assembly {
  /** Each is a PDF, or a JPEG that fits a Letter page at `dpi`. */
  parts: { path: string; isPdf: boolean }[];
  dpi: number;
  mostPages: number;
  output: string;
}

export type Fault = 'encrypted' | 'broken' | 'too many pages';
export type Assembled = { pages: number } | { fault: Fault };

/** Runs in a worker thread, to which it is sent as text. So it may use nothing but its arguments. */
export async function assemble(
  pdf: typeof Pdf,
  files: typeof Files,
  { parts, dpi, mostPages, output }: Assembly,
  beginning: (part: number) => void,
): Promise<Assembled> {
  const { PDFArray, PDFDict, PDFDocument, PDFName, PDFRawStream, PDFStream } = pdf;
  const drop = (dict: Pdf.PDFDict, ...keys: string[]) => keys.forEach((key) => dict.delete(PDFName.of(key)));

  /** A scanning app may embed the camera's JPEG whole. Its EXIF, XMP and IPTC are blanked where they lie. */
  function blankMetadata(jpeg: Uint8Array) {
    for (let at = 2; jpeg[at] === 0xff && jpeg[at + 1] !== 0xda;) {
      const end = at + 2 + jpeg[at + 2]! * 256 + jpeg[at + 3]!;
      if (jpeg[at + 1] === 0xe1 || jpeg[at + 1] === 0xed) jpeg.fill(0, at + 4, end);
      at = end;
    }
  }

  /** Throws if a part of the page is lost, since it would then show blank. Takes out what runs or is attached. */
  function checkPage({ node }: Pdf.PDFPage) {
    const { context } = node;
    const contents = node.get(PDFName.of('Contents'));
    const list = context.lookup(contents);
    for (const part of list instanceof PDFArray ? list.asArray() : contents ? [contents] : [])
      pdf.decodePDFRawStream(context.lookup(part, PDFStream) as Pdf.PDFRawStream).decode();
    const pictures = node.Resources()?.lookupMaybe(PDFName.of('XObject'), PDFDict);
    for (const picture of pictures?.values() ?? []) context.lookup(picture, PDFStream);
    drop(node, 'AA', 'Metadata', 'PieceInfo');
    for (const entry of node.Annots()?.asArray() ?? []) {
      const annotation = context.lookup(entry);
      if (annotation instanceof PDFDict) drop(annotation, 'A', 'AA', 'FS');
    }
  }

  const made = await PDFDocument.create({ updateMetadata: false });

  async function addPdf(bytes: Uint8Array): Promise<Fault | undefined> {
    const source = await PDFDocument.load(bytes, {
      throwOnInvalidObject: true,
      updateMetadata: false,
      parseSpeed: Infinity,
    });
    const claimed = source.catalog.Pages().Count().asNumber();
    if (made.getPageCount() + claimed > mostPages) return 'too many pages';
    // The parser passes over a page that it cannot find.
    if (!claimed || source.getPageCount() !== claimed) return 'broken';
    source.getPages().forEach(checkPage);
    for (const [, object] of source.context.enumerateIndirectObjects()) {
      if (!(object instanceof PDFRawStream)) continue;
      drop(object.dict, 'Metadata');
      if (object.contents[0] === 0xff && object.contents[1] === 0xd8) blankMetadata(object.contents);
    }
    for (const page of await made.copyPages(source, source.getPageIndices())) made.addPage(page);
    return undefined;
  }

  async function addPicture(bytes: Uint8Array): Promise<Fault | undefined> {
    const picture = await made.embedJpg(bytes);
    const { width, height } = picture.scale(72 / dpi);
    const page = made.addPage(width > height ? [792, 612] : [612, 792]);
    page.drawImage(picture, { x: (page.getWidth() - width) / 2, y: (page.getHeight() - height) / 2, width, height });
    return made.getPageCount() > mostPages ? 'too many pages' : undefined;
  }

  for (const [index, { path, isPdf }] of parts.entries()) {
    beginning(index);
    const bytes = new Uint8Array(files.readFileSync(path));
    const fault = await (isPdf ? addPdf : addPicture)(bytes).catch((error: Error): Fault =>
      /encrypted|password/i.test(error.message) ? 'encrypted' : 'broken',
    );
    if (fault) return { fault };
  }
  files.writeFileSync(output, await made.save({ objectsPerTick: Infinity }), { mode: 0o600 });
  return { pages: made.getPageCount() };
}

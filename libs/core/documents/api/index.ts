export * from './check-file';
export * from './document';
export * from './documents.module';
export { IMAGE_TYPES, type MediaType, PDF_TYPE, sniffFile } from './file-types';
export { loadSharp, MOST_MEGAPIXELS, openImage } from './images';
export * from './open-document';
export * from './receive-files';
export * from './store-document';

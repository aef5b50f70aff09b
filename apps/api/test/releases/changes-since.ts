// The one place for what has changed on purpose since a release. Give each entry its reason.

/** Membership cards moved into the document store. */
const CARDS = {
  membership_cards: `SELECT *, (SELECT string_agg(content, ''::bytea ORDER BY position) FROM document_chunks
    WHERE document_id = c.document_id) AS content FROM membership_cards c`,
};

/**
 * Where a migration moves or rewrites data: by release and table, a query on today's schema that gives the rows back
 * under the release's column names. New tables and new columns need no entry.
 *
 *     '0.1.0': { branches: 'SELECT *, seat AS location FROM branches' }
 */
export const MOVED_DATA: Record<string, Record<string, string>> = { '0.1.0': CARDS, '0.2.0': CARDS };

/** Breaches of a release's contract that security demanded, in the words in which the test reports them. */
export const ACCEPTED_BREACHES: Record<string, string[]> = {};

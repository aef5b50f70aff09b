import { createContext, Fragment, use, useState } from 'react';
import { Link } from 'react-router-dom';
import { useApi } from '@chancery/api-client';
import { sentenceCase } from './words';

/** The kingdom's words that the current page uses, as its navigation item declares them. */
export const PageWords = createContext<readonly string[]>([]);

function Meanings({ words }: { words: readonly string[] }) {
  const glossary = useApi('/help').data?.glossary ?? [];
  return (
    <dl>
      {glossary
        .filter(({ word }) => words.includes(word))
        .map(({ word, meaning }) => (
          <Fragment key={word}>
            <dt>{sentenceCase(word)}</dt>
            <dd>{meaning}</dd>
          </Fragment>
        ))}
    </dl>
  );
}

/** Explains officers' terms where they appear. */
export function Words({ words }: { words?: readonly string[] }) {
  const ofPage = use(PageWords);
  const [opened, setOpened] = useState(false);
  const shown = words ?? ofPage;
  if (!shown.length) return null;
  return (
    <details className="words" onToggle={(event) => setOpened(event.currentTarget.open)}>
      <summary>
        What{' '}
        {shown
          .map((word) => `“${word}”`)
          .join(', ')
          .replace(/, (?=[^,]*$)/, ' and ')}{' '}
        {shown.length > 1 ? 'mean' : 'means'}
      </summary>
      {opened && <Meanings words={shown} />}
      <Link to="/help" style={{ color: 'var(--mantine-color-anchor)' }}>
        Open the guide
      </Link>
    </details>
  );
}

import { useSession } from './session';

/** The kingdom's logo, or until it has one a shield of its colour. */
export function Arms({ size = 36 }: { size?: number }) {
  const { logo_url } = useSession().site;
  if (logo_url)
    return (
      <img src={logo_url} alt="" height={size} style={{ maxWidth: size * 2, objectFit: 'contain', flex: 'none' }} />
    );
  return (
    <svg viewBox="6 3 52 60" height={size} style={{ flex: 'none' }} aria-hidden>
      <path
        d="M9 6h46v27c0 14-11 22-23 27C20 55 9 47 9 33z"
        fill="var(--mantine-color-accent-7)"
        stroke="var(--gold)"
        strokeWidth="2.5"
      />
      <path d="M19 38l-2-17 9 7 6-11 6 11 9-7-2 17z" fill="var(--gold)" />
    </svg>
  );
}

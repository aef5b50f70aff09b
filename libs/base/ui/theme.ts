import { createTheme, type CSSVariablesResolver, type MantineColorsTuple } from '@mantine/core';

type Rgb = number[];

const hex = (colour: Rgb) => `#${colour.map((part) => Math.round(part).toString(16).padStart(2, '0')).join('')}`;
const mix = (colour: Rgb, other: number, share: number) => colour.map((part) => part + (other - part) * share);

function luminance(colour: Rgb): number {
  const [r = 0, g = 0, b = 0] = colour.map((part) => ((part / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

/** Whatever colour a kingdom picks is darkened until white text on it, and it on a pale page, can be read. */
function shades(accent: string): MantineColorsTuple {
  let base = [1, 3, 5].map((at) => parseInt(accent.slice(at, at + 2), 16));
  while (luminance(base) > 0.11) base = mix(base, 0, 0.05);
  const lighter = [0.94, 0.87, 0.78, 0.7, 0.62, 0.35, 0.12].map((share) => mix(base, 255, share));
  return [...lighter, base, mix(base, 0, 0.18), mix(base, 0, 0.35)].map(hex) as unknown as MantineColorsTuple;
}

export const kingdomTheme = (accent: string) =>
  createTheme({
    colors: { accent: shades(accent) },
    primaryColor: 'accent',
    primaryShade: 7,
    defaultRadius: 'sm',
    radius: { sm: '0.375rem', md: '0.625rem' },
    // Many readers are over fifty, and outdoors. Text is 16 px, and a hint 14.
    fontSizes: { xs: '0.875rem', sm: '1rem', md: '1rem', lg: '1.125rem', xl: '1.375rem' },
    black: '#221e1a',
    cursorType: 'pointer',
    respectReducedMotion: true,
    headings: {
      fontFamily: '"Source Serif 4 Variable", Georgia, serif',
      fontWeight: '600',
      sizes: {
        h1: { fontSize: 'clamp(1.55rem, 1.2rem + 1.4vw, 2.1rem)', lineHeight: '1.2' },
        h2: { fontSize: '1.25rem', lineHeight: '1.3' },
        h3: { fontSize: '1.1rem' },
      },
    },
    components: {
      Anchor: { defaultProps: { underline: 'hover' } },
      Badge: { defaultProps: { size: 'lg' } },
      Modal: { defaultProps: { closeButtonProps: { 'aria-label': 'Close' } } },
      Notification: { defaultProps: { closeButtonProps: { 'aria-label': 'Dismiss' } } },
    },
  });

/** The library's own greys and reds fall short of WCAG AA. */
export const colourVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-body': '#fffdf8',
    '--mantine-color-default-border': '#b9ae9a',
    '--mantine-color-dimmed': '#5c554b',
    '--mantine-color-placeholder': '#6f6b66',
    '--mantine-color-error': '#b3261e',
  },
  dark: {
    '--mantine-color-body': '#23211e',
    '--mantine-color-text': '#e9e4da',
    '--mantine-color-default': '#2c2925',
    '--mantine-color-default-hover': '#36322d',
    '--mantine-color-default-border': '#5a544a',
    '--mantine-color-dimmed': '#b3ada2',
    '--mantine-color-placeholder': '#a09d98',
    '--mantine-color-error': '#ff9d94',
  },
});

import { useEffect, useLayoutEffect, useState } from 'react';
import { recall, remember } from './settings.js';

export type Theme = 'light' | 'dark';

const prefersDark: MediaQueryList = matchMedia('(prefers-color-scheme: dark)');

function currentTheme(): Theme {
  return (recall('theme') ?? (prefersDark.matches ? 'dark' : 'light')) === 'dark' ? 'dark' : 'light';
}

/** The system's theme until the user chooses one, and a function that switches it. */
export function useTheme(): [Theme, () => void] {
  const [theme, setTheme] = useState(currentTheme);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  useEffect(() => {
    const follow = (): void => setTheme(currentTheme());
    prefersDark.addEventListener('change', follow);
    return () => prefersDark.removeEventListener('change', follow);
  }, []);
  const toggle = (): void => {
    const other = theme === 'dark' ? 'light' : 'dark';
    remember('theme', other);
    setTheme(other);
  };
  return [theme, toggle];
}

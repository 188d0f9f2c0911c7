/** The `structlens` section of the editor's settings. package.json describes each one. */
export interface Settings {
  targets: string[];
  flags: string[];
  hover: { definitions: boolean; uses: boolean };
  inlayHints: { offsets: boolean; padding: boolean };
  codeLens: { enabled: boolean };
  diagnostics: { rules: boolean; packing: boolean; inexact: boolean; reorder: boolean };
}

export const DEFAULT_SETTINGS: Settings = {
  targets: [],
  flags: [],
  hover: { definitions: true, uses: true },
  inlayHints: { offsets: true, padding: true },
  codeLens: { enabled: true },
  diagnostics: { rules: true, packing: true, inexact: false, reorder: false },
};

/** A value that is missing or of the wrong type takes its default. */
export function readSettings(given: unknown): Settings {
  return overlay(DEFAULT_SETTINGS, given) as Settings;
}

function overlay(fallback: unknown, given: unknown): unknown {
  if (Array.isArray(fallback)) return [given].flat().filter((item) => typeof item === 'string' && item !== '');
  if (typeof given !== typeof fallback || given === null) return fallback;
  if (typeof fallback !== 'object') return given;
  const values = given as Record<string, unknown>;
  return Object.fromEntries(Object.entries(fallback!).map(([key, value]) => [key, overlay(value, values[key])]));
}

/** The sentence for a failed read or write of the browser's storage. */
export function storageProblem(error: unknown): string {
  const name = error instanceof Error ? error.name : '';
  if (name === 'VersionError') return 'A newer Megabridge has used this storage, so nothing is saved until you reload.';
  const cause = name === 'QuotaExceededError' ? 'is full' : 'is blocked or cannot be reached';
  return `The browser's storage ${cause}, so your changes last only while this page is open.`;
}

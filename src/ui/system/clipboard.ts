import { notify } from '../state/notices.ts';

/** Where the browser withholds the clipboard, the text is shown to be copied by hand. */
export async function copyText(what: string, text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify({ text: `Copied ${what}.` });
  } catch {
    notify({
      tone: 'problem',
      text: `The browser did not let ${what} be copied. Here it is.`,
      details: text.split('\n'),
    });
  }
}

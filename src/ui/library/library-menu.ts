import { isFactory } from '../../library/entry.ts';
import { counted } from '../../library/wording.ts';
import type { MenuItem } from '../controls/menu.ts';
import { reportError } from '../state/notices.ts';
import { openFiles } from '../state/songs/opening.ts';
import { deleted, remove, shown, undoDelete } from '../state/voices/library-actions.ts';
import { withTransfer } from '../state/voices/transfer-loader.ts';
import { listedFiles } from '../system/disk-files.ts';
import { pickFiles } from '../system/pick-files.ts';

/** Goes the way of a drop, so zips are unpacked and backups recognised. */
export async function chooseFiles(folder = false): Promise<void> {
  await openFiles(listedFiles(await pickFiles({ folder })));
}

export function backUp(): void {
  withTransfer((transfer) => transfer.backUp());
}

function exportListed(): void {
  import('../editor/export-dialog.ts').then(({ exportVoices }) => exportVoices('listed')).catch(reportError);
}

export function libraryMenu(): MenuItem[] {
  const listed = shown.get();
  const own = listed.filter((entry) => !isFactory(entry));
  return [
    { label: 'Import files or a zip…', run: () => void chooseFiles() },
    { label: 'Import a folder…', run: () => void chooseFiles(true) },
    {
      label: `Export the ${counted(listed.length, 'listed voice')}…`,
      disabled: listed.length === 0,
      run: exportListed,
    },
    { label: 'Back up voices and set-ups', run: backUp },
    { label: 'Restore a backup…', run: () => void chooseFiles() },
    {
      label: own.length > 0 ? `Delete my ${counted(own.length, 'listed voice')}` : 'Delete my listed voices',
      disabled: own.length === 0,
      run: () => remove(own),
    },
    { label: 'Undo the last delete', disabled: deleted.get().length === 0, run: undoDelete },
  ];
}

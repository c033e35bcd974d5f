import { create } from 'zustand';
import type { Localized } from '../../../../shared/language.ts';
import { LocalizedError, reasonOf } from '../../../../shared/localized-error.ts';
import {
  type EarthquakeFolder,
  type EarthquakeSummary,
  FOLDER_LIMIT_MB,
  isEarthquakeFile,
  type SendingChoices,
} from '../../../../shared/sender-api.ts';
import { request } from '../../../store.ts';
import { uploadFile } from '../../../ui/upload.ts';
import type { Timing } from '../Schedule.tsx';
import { newId } from '../simulator-state.ts';

type Verdict = EarthquakeSummary | { refusal: Localized };

export interface PlannedEarthquake extends SendingChoices {
  id: number;
  /** The chosen folder, packed when it was checked. Null is the example. */
  packed: File | null;
  /** The monitor's summary of the folder, or why it was rejected. Null until the reply arrives. */
  verdict: Verdict | null;
}

interface Plan extends Timing {
  earthquakes: PlannedEarthquake[];
}

export const newEarthquake = (): PlannedEarthquake => ({
  id: newId(),
  packed: null,
  verdict: null,
  at: null,
  times: 'rewritten',
  flag: 'drill',
  office: 'tokyo',
});

export const usePlan = create<Plan>(() => ({ mode: 'once', pauseSeconds: 10, earthquakes: [newEarthquake()] }));

export const earthquakesOf = ({ mode, earthquakes }: Plan): PlannedEarthquake[] =>
  mode === 'timed' ? earthquakes : earthquakes.slice(0, 1);

export const changeEarthquake = (id: number, part: Partial<PlannedEarthquake>): void =>
  usePlan.setState(({ earthquakes }) => ({
    earthquakes: earthquakes.map((old) => (old.id === id ? { ...old, ...part } : old)),
  }));

/** Packs the folder's telegrams and send times into one file. Other files are not read. */
export async function pack(chosen: File[]): Promise<File> {
  const name = chosen[0]?.webkitRelativePath.split('/')[0] ?? '';
  const pathOf = (file: File): string => file.webkitRelativePath.slice(name.length + 1);
  const files = chosen.filter((file) => isEarthquakeFile(pathOf(file)));
  if (files.reduce((sum, { size }) => sum + size, 0) > FOLDER_LIMIT_MB * 2 ** 20) {
    throw new LocalizedError({
      ja: `${name}: 電文の合計が ${FOLDER_LIMIT_MB} MB を超えています。`,
      en: `${name}: its telegrams are larger than ${FOLDER_LIMIT_MB} MB together.`,
    });
  }
  const entries = await Promise.all(
    files.map(async (file) => [
      pathOf(file),
      btoa(Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join('')),
    ]),
  );
  return new File([JSON.stringify(entries)], name);
}

const folderOf = async (packed: File | null): Promise<EarthquakeFolder> =>
  packed ? { type: 'upload', upload: await uploadFile(packed), name: packed.name } : { type: 'example' };

export const check = (packed: File | null): Promise<Verdict> =>
  folderOf(packed)
    .then((folder) => request('checkEarthquake', folder))
    .catch((error: unknown) => ({ refusal: reasonOf(error) }));

export async function send(plan: Plan, real: boolean): Promise<void> {
  const earthquakes = [];
  for (const { packed, at, times, flag, office } of earthquakesOf(plan)) {
    const timing = plan.mode === 'timed' ? { at, times } : { at: null, times: 'rewritten' as const };
    earthquakes.push({ folder: await folderOf(packed), flag, office, ...timing });
  }
  const repeatSeconds = plan.mode === 'repeating' ? plan.pauseSeconds : null;
  await request('sendTelegrams', { earthquakes, repeatSeconds, real });
}

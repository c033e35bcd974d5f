import { JMA_FILES, readJmaAreas, readTable } from '../../../../scripts/map-data/reference.ts';
import { sharedFile } from '../../../support/requirements.ts';

export const referenceTable = (context, name) => readTable(sharedFile(context, `reference/tables/${name}.tsv`));

export const jmaTsunamiZones = (context) =>
  readJmaAreas(sharedFile(context, JMA_FILES.tsunami)).filter(({ code }) => code > 0);

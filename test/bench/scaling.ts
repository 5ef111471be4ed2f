// Time and memory as the data grows, and as it is spread over many files. It needs 9 GB of disk.
import { raceOver } from './layouts.ts';
import { thousandBackups, thousandLogs } from './rewritten-logs.ts';
import { RECORDS, serviceLog } from './service-log.ts';

export const run = (folder) =>
  raceOver(folder, {
    'A tenth': serviceLog(folder, RECORDS / 10),
    '10 million records': serviceLog(folder),
    'Five times': serviceLog(folder, RECORDS * 5),
    'In 1,000 backups of one log': thousandBackups(folder),
    'In 1,000 logs': thousandLogs(folder),
  });

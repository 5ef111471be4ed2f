// What the calls about streams may carry. A stream is chosen by its name, so no call can give a command to run.
import { z } from 'zod';
import type { StreamsApi } from './streams.ts';

const name = z.string().max(1024);

export const STREAM_PARAMETERS: { [Name in keyof StreamsApi]: z.ZodType<Parameters<StreamsApi[Name]>> } = {
  controlStream: z.tuple([name, z.enum(['stop', 'restart'])]),
  saveStream: z.tuple([name, z.string().max(32_768)]),
};

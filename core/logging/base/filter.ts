import { checkArgument, optionsFrom, TEXT } from './arguments.ts';
import { LogRecord } from './record.ts';
import { refuseUnknown, type Signature } from './signature.ts';

/** A false answer drops the record. A record as the answer goes on in its place. */
export type FilterFunction = (record: LogRecord) => unknown;
export type FilterLike = FilterFunction | { filter: FilterFunction };

/** Passes the records of one logger and its descendants. */
export class Filter {
  static signature: Signature = { required: ['name'], optional: [] };
  name: string;

  constructor(name?: string);
  constructor(name?: string | null, ...rest: unknown[]) {
    this.name = name ?? '';
    checkArgument(new.target.name, 'name', TEXT, this.name);
    // Configuration passes an options object to every class, and a subclass may have a use for it.
    const options = optionsFrom(new.target, {}, rest);
    if (new.target === Filter) refuseUnknown('Filter', options, []);
  }

  filter(record: LogRecord): boolean | LogRecord {
    return this.name === '' || record.name === this.name || record.name.startsWith(`${this.name}.`);
  }
}

/** What loggers and handlers have in common. */
export class Filterer {
  filters: FilterLike[] = [];

  addFilter(filter: FilterLike): void {
    if (!this.filters.includes(filter)) this.filters = [...this.filters, filter];
  }

  removeFilter(filter: FilterLike): void {
    this.filters = this.filters.filter((other) => other !== filter);
  }

  /** The record to go on with, or false. */
  filter(record: LogRecord): LogRecord | false {
    for (const filter of this.filters) {
      const answer = typeof filter === 'function' ? filter(record) : filter.filter(record);
      if (!answer) return false;
      if (answer instanceof LogRecord) record = answer;
    }
    return record;
  }
}

// A folder of logs that needs every codec, a legacy encoding and the traceback reader.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zstdCompressSync } from 'node:zlib';
import { python } from '../fixtures/python.ts';
import { scratchFolder } from '../fixtures/scratch.ts';

const SUFFIXES = ['.7.gz', '.6.bz2', '.5.xz', '.4.zip', '.3.tar.gz', '.2.zst', '.1', ''];

/** The first line of every message, oldest first. Each file has one of them at INFO, and one at ERROR. */
export const MESSAGES = SUFFIXES.flatMap((_, part) => [
  `订单已经保存到数据库 duration_ms=${part}`,
  'query failed',
]);

const WRITER = `
import bz2, gzip, io, json, logging, lzma, sys, tarfile, zipfile
log = logging.getLogger('shop.db')
log.setLevel('INFO')
messages = iter((given := json.load(sys.stdin))['messages'])
for suffix in given['suffixes']:
    log.handlers = [handler := logging.StreamHandler(io.StringIO())]
    handler.setFormatter(logging.Formatter('%(asctime)s - %(name)s - %(levelname)s - %(message)s'))
    log.info(next(messages))
    try: {}['sku']
    except KeyError: log.exception(next(messages))
    name, data = 'app.log' + suffix, handler.stream.getvalue().encode('gbk' if suffix == '.1' else 'utf-8')
    if suffix.endswith('.zip'):
        with zipfile.ZipFile(name, 'w', zipfile.ZIP_DEFLATED) as archive: archive.writestr('app.log', data)
    elif suffix.endswith('.tar.gz'):
        with tarfile.open(name, 'w:gz') as archive:
            info = tarfile.TarInfo('app.log')
            info.size = len(data)
            archive.addfile(info, io.BytesIO(data))
    else:
        opener = {'gz': gzip.open, 'bz2': bz2.open, 'xz': lzma.open}.get(name.split('.')[-1], open)
        with opener(name, 'wb') as file: file.write(data)`;

export function shopLogs() {
  const cwd = scratchFolder();
  python(WRITER, { suffixes: SUFFIXES, messages: MESSAGES }, { cwd });
  // CPython has no Zstandard before 3.14, so it left that file plain.
  const zstd = join(cwd, 'app.log.2.zst');
  writeFileSync(zstd, zstdCompressSync(readFileSync(zstd)));
  return cwd;
}

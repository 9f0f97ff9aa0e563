import { PdfError } from '../../base/error.js';
import { randomBytes } from '../../crypt/ciphers.js';
import { createSecurity } from '../../crypt/create.js';
import type { EncryptionAlgorithm, EncryptionOptions } from '../../crypt/options.js';
import { PdfDict } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import { resolve } from '../../object/value.js';
import { amendCatalog } from './catalog.js';
import type { PdfVersion } from './options.js';
import type { SaveTask } from './save.js';

const FIRST_VERSIONS: Readonly<Record<EncryptionAlgorithm, PdfVersion>> = {
  'aes-256': '1.7',
  'aes-128': '1.6',
  'rc4-128': '1.4',
  'rc4-40': '1.1',
};
/** Adobe's extension that brought today's AES-256 to PDF 1.7. */
const AES_256_LEVEL = 8;

/** Gives the task fresh keys, and a version of PDF that has their algorithm. */
export function encrypt(task: SaveTask, encryption: EncryptionOptions): void {
  const { document, format, options } = task;
  const id = resolve(document.objects.trailer.array('ID')?.[0]);
  format.security = createSecurity(
    encryption,
    id instanceof PdfString && id.bytes.length > 0 ? id.bytes : randomBytes(16),
  );
  const { algorithm } = format.security.info;
  const needed = FIRST_VERSIONS[algorithm];
  if (options.version && options.version < needed) {
    throw new PdfError(
      'invalid-argument',
      `PDF ${options.version} has no ${algorithm}; choose version ${needed} or later`,
    );
  }
  if (format.version < needed) format.version = needed;
  const extensions = document.catalog.dict('Extensions')?.clone() ?? new PdfDict();
  const level = extensions.dict('ADBE')?.number('ExtensionLevel') ?? 0;
  if (algorithm !== 'aes-256' || format.version !== '1.7' || level >= AES_256_LEVEL) return;
  extensions.set('ADBE', new PdfDict({ BaseVersion: '1.7', ExtensionLevel: AES_256_LEVEL }));
  amendCatalog(task, { Extensions: extensions });
}

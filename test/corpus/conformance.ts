// The veraPDF corpus: a file's folder names the standard, and its name says whether it passes.
import { PdfError } from '../../lib/base/error.js';
import { checkConformance, type StandardName } from '../../lib/conformance/index.js';
import type { Suite } from './suite.js';

export default {
  folder: 'conformance',
  pattern: /-(pass|fail)\b.*\.pdf$/i,
  figures: {
    'gives the verdict in the name': { target: 0.95 },
    'accepts the passing files': { target: 1 },
  },
  async check(bytes, { path }) {
    const [, family, part] = /PDF_(A|UA)-(\d[abu]?)\b/i.exec(path) ?? [];
    if (!family) return {};
    const fault = await checkConformance(bytes, `pdf/${family}-${part}`.toLowerCase() as StandardName).then(
      ([first]) => first && `${first.clause}: ${first.message}`,
      (error) => {
        // A file that cannot be read meets no standard.
        if (error instanceof PdfError && /^(invalid-pdf|password-required)$/.test(error.code)) return error.message;
        throw error;
      },
    );
    if (/-fail\b[^/\\]*$/.test(path)) return { 'gives the verdict in the name': fault ? true : 'it is accepted' };
    return { 'gives the verdict in the name': fault ?? true, 'accepts the passing files': fault ?? true };
  },
} satisfies Suite;

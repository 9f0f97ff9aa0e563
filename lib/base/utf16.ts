import { latin1Text } from './bytes.js';

/** Tells UTF-16 by its byte order mark, or by the two ASCII characters that JSON and markup start with. */
export function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const head = latin1Text(bytes.subarray(0, 4));
  if (/^(\xff\xfe|([\t-~]\0){2})/.test(head)) return 'utf-16le';
  return /^(\xfe\xff|(\0[\t-~]){2})/.test(head) ? 'utf-16be' : undefined;
}

import type { ReactElement } from 'react';
import { Dialog } from './dialog.js';

export interface PasswordRequest {
  fileName: string;
  wasWrong: boolean;
  /** Undefined gives up. */
  answer(password: string | undefined): void;
}

export function PasswordDialog({ fileName, wasWrong, answer }: PasswordRequest): ReactElement {
  return (
    <Dialog title="This PDF needs a password" onClose={() => answer(undefined)}>
      <form action={(form) => answer(String(form.get('password')))}>
        <label>
          Password for {fileName}
          <input name="password" type="password" autoComplete="off" required />
        </label>
        {wasWrong && (
          <p className="bad" role="alert">
            That password is wrong.
          </p>
        )}
        <p>The draft that it opens as is stored in this browser without a password.</p>
        <button type="submit" className="primary">
          Open
        </button>
      </form>
    </Dialog>
  );
}

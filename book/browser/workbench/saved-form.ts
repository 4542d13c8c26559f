// Keeps the form in the tab's session storage, so that a reload or a visit to a lesson loses nothing.
import { base64ToBytes, bytesToBase64 } from "../../../lib/codecs/formats/base64.ts";
import { tryCall } from "../../../lib/outcome.ts";
import { EMPTY_FORM, type Form, textSource } from "./form.ts";

const KEY = "workbench form 1";

export function loadForm(): Form {
  const saved = tryCall((): Form => {
    const { text, fileName, base64, ...fields } = JSON.parse(sessionStorage.getItem(KEY)!);
    const source = fileName ? { fileName, bytes: base64ToBytes(base64) } : textSource(text);
    return { ...EMPTY_FORM, ...fields, source };
  });
  return saved ?? EMPTY_FORM;
}

/** Returns whether the form was saved. A browser has room for only a few megabytes. */
export function saveForm({ source: { text, fileName, bytes }, ...fields }: Form): boolean {
  try {
    sessionStorage.removeItem(KEY);
    const base64 = fileName && bytesToBase64(bytes);
    sessionStorage.setItem(KEY, JSON.stringify({ ...fields, text, fileName, base64 }));
    return true;
  } catch {
    return false;
  }
}

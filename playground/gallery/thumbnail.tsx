import { type ReactElement, useEffect, useState } from 'react';
import { drawPage, renderProject, sideWorker } from '../preview/render.js';
import { report } from '../ui/notices.js';
import { type Example, openExample } from './examples.js';

/** Object URLs, kept for as long as the page is open. */
const pictures: Map<Example, Promise<string>> = new Map();
let last: Promise<unknown> = Promise.resolve();

/** One after the other, so that each shows as soon as it can. */
function pictureOf(example: Example): Promise<string> {
  const draw = async (): Promise<string> =>
    URL.createObjectURL(await drawPage(await renderProject(sideWorker, await openExample(example)), 0));
  const picture = pictures.get(example) ?? last.then(draw);
  pictures.set(example, picture);
  last = picture.catch(() => pictures.delete(example));
  return picture;
}

/** The first page of an example, rendered here and now, so it is never out of date. */
export function Thumbnail({ example }: { example: Example }): ReactElement {
  const [url, setUrl] = useState<string>();
  useEffect(() => void pictureOf(example).then(setUrl, report), [example]);
  return <span className="thumbnail">{url && <img src={url} alt="" />}</span>;
}

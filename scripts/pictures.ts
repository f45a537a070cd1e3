/**
 * Makes every picture in `docs/pictures`, with the built program and Chromium. Run it with `npm run pictures`, or with
 * the names of some groups, as in `npm run pictures -- tour`.
 */
import { makeAudiencePictures } from "./pictures/audience.ts";
import { makeBookPicture } from "./pictures/book.ts";
import { Camera } from "./pictures/camera.ts";
import { makeExercisePicture } from "./pictures/exercises.ts";
import { makeGuidePictures } from "./pictures/guides.ts";
import { makeLibraryPictures } from "./pictures/library.ts";
import { makeReferencePictures } from "./pictures/reference.ts";
import { makeTourPictures } from "./pictures/tour.ts";

const groups = {
  reference: makeReferencePictures,
  library: makeLibraryPictures,
  tour: makeTourPictures,
  guides: makeGuidePictures,
  audience: makeAudiencePictures,
  exercises: makeExercisePicture,
  book: makeBookPicture,
};
const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !Object.hasOwn(groups, name));
if (unknown) throw new Error(`There is no group ${unknown}. The groups are ${Object.keys(groups).join(", ")}.`);

const camera = await Camera.launch();
try {
  for (const [name, makePictures] of Object.entries(groups))
    if (wanted.length === 0 || wanted.includes(name)) await makePictures(camera);
} finally {
  await camera.close();
}

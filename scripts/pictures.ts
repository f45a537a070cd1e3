/** Makes every picture in `docs/pictures`, with the built program and Chromium. Run it with `npm run pictures`. */
import { makeAudiencePictures } from "./pictures/audience.ts";
import { Camera } from "./pictures/camera.ts";
import { makeExercisePicture } from "./pictures/exercises.ts";
import { makeGuidePictures } from "./pictures/guides.ts";
import { makeLibraryPictures } from "./pictures/library.ts";
import { makeReferencePictures } from "./pictures/reference.ts";
import { makeTourPictures } from "./pictures/tour.ts";

const camera = await Camera.launch();
try {
  for (const makePictures of [
    makeReferencePictures,
    makeLibraryPictures,
    makeGuidePictures,
    makeAudiencePictures,
    makeTourPictures,
    makeExercisePicture,
  ])
    await makePictures(camera);
} finally {
  await camera.close();
}

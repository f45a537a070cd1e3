import { provideFeature } from "./features.ts";
import { openPresenterView } from "./presenter/presenter-view.ts";

provideFeature("presenter", openPresenterView);

// This feature's script serves pages with an `.exercise`.
import { PageExercises } from "./exercises/page-exercises.ts";
import { provideFeature } from "./features.ts";

provideFeature("exercises", new PageExercises());

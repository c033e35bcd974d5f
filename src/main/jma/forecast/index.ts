export { distanceKm } from './distance.ts';
export { classOf, DEEPEST_KM, intensityFromSource, intensityFromStations, type Source } from './intensity.ts';
export { quakeRegionMarks, quakeRegionsOf } from './regions.ts';
export { frontsOf, travelSeconds } from './travel-time.ts';

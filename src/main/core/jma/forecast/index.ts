export { distanceKm } from './distance.ts';
export { classOf, intensityFromSource, intensityFromStations } from './intensity.ts';
export { quakeRegionMarks, quakeRegionsOf } from './regions.ts';
export { frontsOf, travelSeconds } from './travel-time.ts';

export { type CodeTable, codeTable } from './code-table.ts';
export { COUNTRIES } from './countries.ts';
export {
  EEW_INTENSITIES,
  LONG_PERIOD_CLASSES,
  NANKAI_REASONS,
  NANKAI_SERIALS,
  OBSERVED_INTENSITIES,
} from './earthquake.ts';
export { EEW_REGIONS } from './eew-regions.ts';
export { EPICENTRES } from './epicentres.ts';
export { FLOOD_LEVELS } from './flood.ts';
export { HAZARD_DETAILS, type HazardDetail } from './hazard-details/details.ts';
export { HAZARD_DETAIL_LAYOUTS, type HazardDetailField } from './hazard-details/layouts.ts';
export { DCX_DURATIONS, DCX_SEVERITIES, HAZARDS } from './hazards.ts';
export { INSTRUCTIONS_A, INSTRUCTIONS_B } from './international-instructions.ts';
export { JAPAN_INSTRUCTIONS } from './japan-instructions.ts';
export { MARINE_AREAS, MARINE_WARNINGS } from './marine.ts';
export { LOCAL_GOVERNMENTS, MUNICIPALITIES } from './municipalities.ts';
export { NOTICES } from './notices.ts';
export { PACIFIC_COASTS, PACIFIC_HEIGHTS, PACIFIC_POTENTIALS } from './pacific-tsunami.ts';
export { PREFECTURES } from './prefectures.ts';
export { PROVIDERS } from './providers.ts';
export { INFORMATION_TYPES, REPORT_CLASSES } from './report-header.ts';
export { RIVERS } from './rivers.ts';
export { SECOND_ELLIPSE_INSTRUCTIONS } from './second-ellipse-instructions.ts';
export { TSUNAMI_HEIGHTS, TSUNAMI_WARNINGS, TSUNAMI_ZONES } from './tsunami.ts';
export { TYPHOON_INTENSITIES, TYPHOON_SCALES, TYPHOON_TIME_TYPES } from './typhoon.ts';
export { ASH_FALL_AMOUNTS, ASH_FALL_TYPES, VOLCANIC_WARNINGS, VOLCANOES } from './volcano.ts';
export { WEATHER_REGIONS, WEATHER_WARNINGS } from './weather.ts';

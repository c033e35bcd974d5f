export { cancelOf, shifted, testTelegram, warningsFrom } from './derived-telegrams.ts';
export { parseCode } from './parse-code.ts';
export { parseXml } from './parse-xml.ts';
export { eewRegionOf, epicentreName, regionName } from './place-names.ts';
export type * from './telegram.ts';
export { writeCode } from './write-code.ts';
export { writeXml } from './write-xml.ts';

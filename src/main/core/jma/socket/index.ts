export { SEQUENCES } from './assumed-formats.ts';
export type { Bch } from './bch.ts';
export { checkpointAnswer, controlOf, HEALTH_ANSWER, HEALTH_REQUEST, isAnswerTo } from './control.ts';
export { FrameReader, type SocketFrame, wantsAnswer, writeFrame } from './frame.ts';
export { codeHeading, type Heading, PROSE_NAME, xmlHeading } from './heading.ts';
export { type Packing, pack, UNPACKED_LIMIT, type Unpacked, unpack } from './payload.ts';

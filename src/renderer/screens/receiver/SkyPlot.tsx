import type { SkySatellite } from '../../../shared/health-api.ts';
import { useText } from '../../ui/appearance.ts';
import { COMPASS_POINTS, satelliteName } from './labels.ts';
import { labelPoints, type Point, pointAt, RADIUS } from './sky-layout.ts';

const EDGE = RADIUS + 26;
const RING_ELEVATIONS = [0, 30, 60];

/** Shape tells the system, and filling tells whether it is tracked, so that neither rests on colour. */
export function SkyMark({ x, y, isQzss, isTracked }: Point & { isQzss: boolean; isTracked: boolean }) {
  const className = `sky-mark ${isQzss ? 'qzss' : 'other'} ${isTracked ? 'tracked' : ''}`;
  if (isQzss) return <path className={className} d={`M${x} ${y - 9}l9 9l-9 9l-9 -9z`} />;
  return <circle className={className} cx={x} cy={y} r={4} />;
}

export function SkyPlot({ qzss, others, summary }: { qzss: SkySatellite[]; others: SkySatellite[]; summary: string }) {
  const t = useText();
  const labels = labelPoints(qzss.map(pointAt));
  return (
    <svg className="sky-plot" viewBox={`${-EDGE} ${-EDGE} ${2 * EDGE} ${2 * EDGE}`} role="img" aria-label={summary}>
      <g className="sky-grid">
        {RING_ELEVATIONS.map((elevation) => (
          <circle key={elevation} r={-pointAt({ elevation, azimuth: 0 }).y} />
        ))}
        <path d={`M${-RADIUS} 0H${RADIUS}M0 ${-RADIUS}V${RADIUS}`} />
      </g>
      {RING_ELEVATIONS.slice(1).map((elevation) => (
        <text key={elevation} className="sky-scale" x={15} y={pointAt({ elevation, azimuth: 0 }).y - 8}>
          {elevation}°
        </text>
      ))}
      {COMPASS_POINTS.map(
        (name, index) =>
          index % 2 === 0 && (
            <text key={name.en} {...pointAt({ elevation: -9, azimuth: 45 * index })}>
              {t(name)}
            </text>
          ),
      )}
      {[...others, ...qzss].map((satellite) => (
        <SkyMark
          key={`${satellite.system} ${satellite.prn}`}
          {...pointAt(satellite)}
          isQzss={satellite.system === 'QZSS'}
          isTracked={satellite.cn0 !== null}
        />
      ))}
      {qzss.map(({ prn }, index) => (
        <text key={prn} className="sky-name" {...labels[index]}>
          {satelliteName(prn)}
        </text>
      ))}
    </svg>
  );
}

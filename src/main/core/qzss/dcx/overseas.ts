import { repeated, uint } from '../layout.ts';
import { countryName, dcxAlert } from './alert.ts';
import { CAMF_END } from './camf.ts';

export const overseas = dcxAlert({
  providers: [],
  defaults: {},
  // 68 bits whose meaning each organization defines, kept as hex digits.
  extension: { ownUse: repeated(CAMF_END, 17, 4, uint(0, 4, 'EX11')) },
  areasOf: () => [],
  explain: ({ country }) => ({
    targets: [{ area: { scheme: 'country', code: country }, place: countryName(country) }],
  }),
});
